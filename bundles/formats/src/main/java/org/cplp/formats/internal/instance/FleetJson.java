package org.cplp.formats.internal.instance;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.RobotType;

/** Reads and writes the keys {@code types} and {@code agents}. */
final class FleetJson {
  private static final List<String> TYPE_KEYS = List.of("radius", "speed", "turnSpeed", "battery");
  private static final List<String> BATTERY_KEYS = List.of("range", "chargeSeconds");
  private static final List<String> AGENT_KEYS = List.of("type", "heading", "charge");

  private FleetJson() {}

  static Fleet read(double radius, double speed, Node types, InputWarnings warnings) {
    Map<String, RobotType> byName = new LinkedHashMap<>();
    (types.isPresent() ? types.members() : Map.<String, Node>of())
        .forEach(
            (name, type) -> {
              if (name.isEmpty()) {
                throw type.invalid("a type needs a name");
              }
              warnings.checkKeys(type, TYPE_KEYS);
              byName.put(
                  name,
                  new RobotType(
                      InstanceReader.positive(type.get("radius"), "radius", radius),
                      InstanceReader.positive(type.get("speed"), "speed", speed),
                      InstanceReader.positive(
                          type.get("turnSpeed"), "turnSpeed", Double.POSITIVE_INFINITY),
                      readBattery(type.get("battery"), warnings)));
            });
    return new Fleet(radius, speed, byName);
  }

  /** Returns the agent with what its entry says; that may be absent. */
  static Agent withTraits(Agent agent, Node traits, Fleet fleet, InputWarnings warnings) {
    if (!traits.isPresent()) {
      return agent;
    }
    warnings.checkKeys(traits, AGENT_KEYS);
    String type = traits.get("type").textOr("");
    RobotType known = traits.get("type").check(() -> fleet.type(type));
    if (traits.get("charge").isPresent() && known.battery().isEmpty()) {
      warnings.once(
          "charge",
          () ->
              traits.get("charge").place()
                  + ": it means nothing, because the robot's type has no battery");
    }
    double charge = traits.get("charge").numberOr(1);
    Agent typed = traits.get("charge").check(() -> agent.withType(type).withCharge(charge));
    return traits.get("heading").isPresent()
        ? typed.withHeading(traits.get("heading").number())
        : typed;
  }

  /**
   * Reads a list of types, each of which the fleet must have. It is empty if the list is absent.
   */
  static List<String> typeNames(Node list, Consumer<String> check) {
    if (list.isPresent() && list.list().isEmpty()) {
      throw list.invalid(
          "the list is empty, so no robot would be allowed; leave it out to allow all");
    }
    List<String> names = new ArrayList<>();
    for (Node item : list.listOrEmpty()) {
      String name = item.text();
      if (name.isEmpty()) {
        throw item.invalid("a type needs a name");
      }
      names.add(
          item.check(
              () -> {
                check.accept(name);
                return name;
              }));
    }
    return names;
  }

  static void write(Instance instance, JsonWriter json) throws IOException {
    if (!instance.fleet().types().isEmpty()) {
      json.name("types").beginObject();
      for (Map.Entry<String, RobotType> entry : instance.fleet().types().entrySet()) {
        writeType(entry.getValue(), json.name(entry.getKey()));
      }
      json.endObject();
    }
    List<Agent> special =
        instance.agents().stream()
            .filter(agent -> !agent.equals(new Agent(agent.name(), agent.start(), agent.joins())))
            .toList();
    if (!special.isEmpty()) {
      json.name("agents").beginObject();
      for (Agent agent : special) {
        json.name(agent.name()).beginObject();
        if (!agent.type().isEmpty()) {
          json.name("type").value(agent.type());
        }
        if (agent.heading().isPresent()) {
          json.name("heading").value(agent.heading().getAsDouble());
        }
        InstanceWriter.writeUnless(json, "charge", agent.charge(), 1);
        json.endObject();
      }
      json.endObject();
    }
  }

  private static void writeType(RobotType type, JsonWriter json) throws IOException {
    json.beginObject().name("radius").value(type.radius()).name("speed").value(type.speed());
    InstanceWriter.writeUnless(json, "turnSpeed", type.turnSpeed(), Double.POSITIVE_INFINITY);
    if (type.battery().isPresent()) {
      json.name("battery")
          .beginObject()
          .name("range")
          .value(type.battery().get().range())
          .name("chargeSeconds")
          .value(type.battery().get().chargeSeconds())
          .endObject();
    }
    json.endObject();
  }

  private static Optional<Battery> readBattery(Node battery, InputWarnings warnings) {
    if (!battery.isPresent()) {
      return Optional.empty();
    }
    warnings.checkKeys(battery, BATTERY_KEYS);
    double range = battery.get("range").number();
    double seconds = battery.get("chargeSeconds").number();
    return Optional.of(battery.check(() -> new Battery(range, seconds)));
  }
}
