package org.cplp.vda5050.internal;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Action;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;

/** What one robot is: the edition that it speaks, its factsheet, and its type in the site. */
final class RobotProfile {
  /** Metres by which a factsheet's rounded sizes may exceed a radius. */
  private static final double ROUNDING = 0.001;

  private static final Set<String> FIELDS_SENT =
      Set.of(
          "nodeposition",
          "x",
          "y",
          "mapid",
          "alloweddeviationxy",
          "maxspeed",
          "maximumspeed",
          "actionparameters");

  final Edition edition;
  final String manufacturer;
  final String serialNumber;
  Factsheet factsheet = Factsheet.NONE;

  /** The jobs that it has, by their numbers. */
  Map<Integer, Job> jobs = Map.of();

  private final Instance site;

  /** The type that the site or the user gives it; empty if neither does. */
  private final Optional<String> givenType;

  RobotProfile(
      Edition edition,
      String manufacturer,
      String serialNumber,
      Instance site,
      Optional<String> givenType) {
    this.edition = edition;
    this.manufacturer = manufacturer;
    this.serialNumber = serialNumber;
    this.site = site;
    this.givenType = givenType;
  }

  /**
   * Returns the name of its type; empty if it has none. LIF names a type by manufacturer and
   * series.
   */
  String typeName() {
    Set<String> names = site.fleet().types().keySet();
    return givenType
        .or(
            () ->
                Stream.of(manufacturer + "." + factsheet.series(), factsheet.series())
                    .filter(names::contains)
                    .findFirst())
        .orElse(names.size() == 1 ? names.iterator().next() : "");
  }

  RobotType type() {
    return site.fleet().type(typeName());
  }

  /** Returns why it must not be driven; empty if it may. */
  String fault() {
    if (typeName().isEmpty() && givenType.isEmpty() && !site.fleet().types().isEmpty()) {
      return "it has no type; give --driver-option type.NAME=TYPE, with one of: "
          + String.join(", ", site.fleet().types().keySet());
    }
    if (factsheet.radius() > type().radius() + ROUNDING) {
      return String.format(
          Locale.ROOT,
          "it is larger than its type: its factsheet needs a radius of %.3f m, but the site plans for %.3f m",
          factsheet.radius(),
          type().radius());
    }
    return factsheet.maxMoves() < 1
        ? "its factsheet allows one node in an order, which leads nowhere"
        : "";
  }

  /** Returns where its factsheet falls short of what the site expects. */
  List<String> shortcomings() {
    List<String> found = new ArrayList<>();
    Stream.concat(
            Stream.of("pick", "drop"),
            type().battery().stream().flatMap(battery -> Stream.of("startCharging")))
        .filter(action -> !factsheet.can(action))
        .forEach(action -> found.add("its factsheet lacks the action " + action));
    Roadmap roadmap = site.roadmap();
    if (!roadmap.facilities().lifts().isEmpty() && !factsheet.can(edition.word("initPosition"))) {
      found.add(
          "its factsheet lacks the action "
              + edition.word("initPosition")
              + ", so it must change its map in a lift by itself");
    }
    if (!factsheet.takes(edition.word("maxSpeed"))
        && IntStream.range(0, roadmap.edgeCount())
            .anyMatch(edge -> roadmap.speedLimit(edge) < Double.POSITIVE_INFINITY)) {
      found.add(
          "it takes no "
              + edition.word("maxSpeed")
              + ", so it is not told of the lanes' speed limits");
    }
    Set<String> sent = new HashSet<>(FIELDS_SENT);
    roadmap
        .facilities()
        .orderDetails()
        .forEach(
            detail ->
                detail
                    .fields()
                    .keySet()
                    .forEach(name -> sent.add(edition.word(name).toLowerCase(Locale.ROOT))));
    roadmap.facilities().orderDetails().stream()
        .filter(detail -> detail.type().isEmpty() || detail.type().equals(typeName()))
        .flatMap(detail -> detail.actions().stream())
        .map(Action::type)
        .filter(action -> !factsheet.can(action) && !MapDetails.isTemplate(action))
        .distinct()
        .forEach(
            action ->
                found.add(
                    "its factsheet lacks the action "
                        + VehicleState.quote(action)
                        + ", which the map requires"));
    factsheet.required().stream()
        .filter(
            path ->
                path.startsWith("order")
                    && !sent.contains(
                        path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)))
        .sorted()
        .forEach(
            path ->
                found.add(
                    "it requires the field "
                        + VehicleState.quote(path)
                        + ", which the map does not give"));
    return found;
  }

  /** Returns its type beside its factsheet's figures, in the keys of an instance. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "type",
        (typeName().isEmpty() ? "" : '"' + typeName() + "\": ")
            + figures(
                type().radius(),
                type().speed(),
                type().takesTimeToTurn() ? type().turnSpeed() : 0));
    facts.put(
        "factsheet",
        factsheet.equals(Factsheet.NONE)
            ? "none, so its size is not checked"
            : VehicleState.quote(factsheet.series())
                + ": "
                + figures(factsheet.radius(), factsheet.speed(), factsheet.turnSpeed()));
    return facts;
  }

  private static String figures(double radius, double speed, double turnSpeed) {
    JsonObject json = new JsonObject();
    new TreeMap<>(Map.of("radius", radius, "speed", speed, "turnSpeed", turnSpeed))
        .forEach(
            (key, value) -> {
              if (value > 0) {
                json.addProperty(key, Math.ceil(1000 * value - 1e-6) / 1000);
              }
            });
    return json.toString();
  }
}
