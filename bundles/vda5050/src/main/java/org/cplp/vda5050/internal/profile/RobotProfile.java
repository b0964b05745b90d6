package org.cplp.vda5050.internal.profile;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.RobotType;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.mqtt.Payloads;

/** What one robot is: the edition that it speaks, its factsheet, and its type in the site. */
public final class RobotProfile {
  /** Metres by which a factsheet's rounded sizes may exceed a radius. */
  private static final double ROUNDING = 0.001;

  public final Edition edition;
  public final String manufacturer;
  public final String serialNumber;
  public Factsheet factsheet = Factsheet.NONE;

  /** The jobs that it has, by their numbers. */
  public Map<Integer, Job> jobs = Map.of();

  private final Instance site;

  /** The type that the site or the user gives it; empty if neither does. */
  private final Optional<String> givenType;

  public RobotProfile(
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
  public String typeName() {
    Set<String> names = site.fleet().types().keySet();
    return givenType
        .or(
            () ->
                Stream.of(manufacturer + "." + factsheet.series(), factsheet.series())
                    .filter(names::contains)
                    .findFirst())
        .orElse(names.size() == 1 ? names.iterator().next() : "");
  }

  public RobotType type() {
    return site.fleet().type(typeName());
  }

  /** Returns why it must not be driven, if that is so. */
  public Optional<String> fault() {
    if (typeName().isEmpty() && givenType.isEmpty() && !site.fleet().types().isEmpty()) {
      return Optional.of(
          "it has no type; give --driver-option type.NAME=TYPE, with one of: "
              + String.join(", ", site.fleet().types().keySet()));
    }
    if (factsheet.size().radius() > type().radius() + ROUNDING) {
      return Optional.of(
          String.format(
                  Locale.ROOT,
                  "it is larger than its type: its factsheet needs a radius of %.3f m, but the site plans for %.3f m",
                  factsheet.size().radius(),
                  type().radius())
              + factsheet
                  .size()
                  .envelope()
                  .map(
                      name ->
                          "; if the envelope "
                              + Payloads.quote(name)
                              + " is not its body, name those that are with --driver-option envelopes=NAME,NAME")
                  .orElse(""));
    }
    return factsheet.maxMoves() < 1
        ? Optional.of("its factsheet allows one node in an order, which leads nowhere")
        : Optional.empty();
  }

  /** Returns where its factsheet falls short of what the site expects. */
  public List<String> shortcomings() {
    return new Shortcomings(this, site.roadmap()).all();
  }

  /** Returns its type beside its factsheet's figures, in the keys of an instance. */
  public Map<String, String> facts() {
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
            : Payloads.quote(factsheet.series())
                + ": "
                + figures(factsheet.size().radius(), factsheet.speed(), factsheet.turnSpeed()));
    if (!factsheet.size().leftOut().isEmpty()) {
      facts.put(
          "fields",
          "not counted as its body: "
              + factsheet.size().leftOut().stream()
                  .map(Payloads::quote)
                  .collect(Collectors.joining(", ")));
    }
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
