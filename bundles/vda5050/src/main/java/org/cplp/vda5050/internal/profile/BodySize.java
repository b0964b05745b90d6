package org.cplp.vda5050.internal.profile;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cplp.api.execution.Position;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.message.Edition;

/**
 * How large a robot is by its factsheet. A factsheet may list safety fields among its envelopes,
 * and the standard has no mark for them, so they are told by their names. An envelope in doubt
 * counts, since it may be a load that overhangs.
 *
 * @param radius of the disc round its reference point that covers it; 0 if unknown
 * @param envelope the name of the envelope that needs that radius, if one does
 * @param leftOut the names of the envelopes that do not count
 */
record BodySize(double radius, Optional<String> envelope, List<String> leftOut) {
  static final BodySize UNKNOWN = new BodySize(0, Optional.empty(), List.of());

  private static final Pattern FIELD =
      Pattern.compile("safe|protect|warn|field|scan|lidar|laser|detect|slow|brak|schutz|feld");
  private static final Pattern BODY =
      Pattern.compile("body|footprint|outline|contour|kontur|chassis|hull|load|pallet|fork");

  private record Envelope(String name, String description, List<Position> points) {
    double radius() {
      return points.stream().mapToDouble(point -> Math.hypot(point.x(), point.y())).max().orElse(0);
    }

    /** Its name says more than its description. */
    boolean isBody() {
      for (String words : List.of(name, description)) {
        if (FIELD.matcher(words.toLowerCase(Locale.ROOT)).find()) {
          return false;
        }
        if (BODY.matcher(words.toLowerCase(Locale.ROOT)).find()) {
          return true;
        }
      }
      return true;
    }
  }

  /**
   * Without an outline, the reference point is taken to be in the middle.
   *
   * @param chosen the names of the envelopes that the user says are bodies
   */
  static BodySize read(Node factsheet, Edition edition, Set<String> chosen) {
    double length = factsheet.get("physicalParameters").get("length").numberOr(0);
    double width = factsheet.get("physicalParameters").get("width").numberOr(0);
    List<Envelope> all =
        factsheet.get(edition.word("agvGeometry")).get("envelopes2d").listOrEmpty().stream()
            .map(envelope -> envelopeOf(envelope, edition))
            .filter(envelope -> !envelope.points().isEmpty())
            .toList();
    boolean isChosen = all.stream().map(Envelope::name).anyMatch(chosen::contains);
    List<Envelope> bodies =
        all.stream()
            .filter(envelope -> isChosen ? chosen.contains(envelope.name()) : envelope.isBody())
            .toList();
    Optional<Envelope> widest = bodies.stream().max(Comparator.comparingDouble(Envelope::radius));
    return new BodySize(
        widest.map(Envelope::radius).orElse(Math.hypot(length, width) / 2),
        widest.map(Envelope::name),
        all.stream().filter(envelope -> !bodies.contains(envelope)).map(Envelope::name).toList());
  }

  /** Some robots of version 3 still use the keys of version 2. */
  private static Envelope envelopeOf(Node envelope, Edition edition) {
    return new Envelope(
        envelope.get(edition.word("set")).textOr(envelope.get("set").textOr("")),
        envelope.get("description").textOr(""),
        Stream.of("polygonPoints", edition.word("polygonPoints"))
            .distinct()
            .flatMap(key -> envelope.get(key).listOrEmpty().stream())
            .map(
                point -> {
                  double x = point.get("x").number();
                  double y = point.get("y").number();
                  return point.check(() -> new Position(x, y));
                })
            .toList());
  }
}
