package org.cplp.formats.internal.instance;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;

/**
 * Gives an instance's robots the batteries and the turning speed that the options ask for, where
 * its file gives none.
 */
public final class FleetOptions {
  /** The type that robots with none are given. */
  private static final String PLAIN = "robot";

  private FleetOptions() {}

  public static Instance apply(Instance instance, Source source) {
    Optional<Battery> battery = battery(instance, source.options());
    OptionalDouble turnSpeed = source.options().positive(ReadOptions.TURN_SPEED);
    if (battery.isEmpty() && turnSpeed.isEmpty()) {
      return instance;
    }
    Fleet fleet = instance.fleet();
    Map<String, RobotType> types = new LinkedHashMap<>(fleet.types());
    String plain =
        Stream.iterate(PLAIN, name -> name + "_")
            .filter(name -> !types.containsKey(name))
            .findFirst()
            .orElseThrow();
    if (types.isEmpty() || instance.agents().stream().anyMatch(agent -> agent.type().isEmpty())) {
      types.put(plain, fleet.type(""));
    }
    types.replaceAll(
        (name, type) -> {
          RobotType turning =
              type.takesTimeToTurn() || turnSpeed.isEmpty()
                  ? type
                  : type.withTurnSpeed(turnSpeed.getAsDouble());
          if (battery.isPresent()
              && type.battery().isEmpty()
              && !hasCharger(instance.roadmap(), name)) {
            source.warn(
                "robots of type \""
                    + name
                    + "\" get no battery, because none of their lanes leads to a charger");
            return turning;
          }
          return type.battery().or(() -> battery).map(turning::withBattery).orElse(turning);
        });
    return new Instance(
        instance.roadmap(),
        new Fleet(fleet.radius(), fleet.speed(), types),
        instance.agents().stream()
            .map(agent -> agent.type().isEmpty() ? agent.withType(plain) : agent)
            .toList(),
        instance.tasks());
  }

  private static Optional<Battery> battery(Instance instance, ReadOptions options) {
    OptionalDouble range = options.positive(ReadOptions.RANGE);
    OptionalDouble seconds = options.positive(ReadOptions.CHARGE_SECONDS);
    if (range.isPresent() != seconds.isPresent()) {
      throw new InvalidInputException("a battery needs both --range and --charge-seconds");
    }
    if (range.isPresent() && instance.roadmap().facilities().chargers().isEmpty()) {
      throw new InvalidInputException(
          "it has no charger, so --range would leave the robots to run flat");
    }
    return range.isPresent()
        ? Optional.of(new Battery(range.getAsDouble(), seconds.getAsDouble()))
        : Optional.empty();
  }

  private static boolean hasCharger(Roadmap roadmap, String type) {
    return IntStream.range(0, roadmap.edgeCount())
        .anyMatch(
            edge ->
                roadmap.facilities().isCharger(roadmap.target(edge))
                    && roadmap.speedLimit(edge, type) > 0);
  }
}
