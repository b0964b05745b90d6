package org.cplp.vda5050.internal.message;

import java.util.Optional;
import org.cplp.api.execution.Position;
import org.cplp.api.io.Node;

/**
 * A position on one of a robot's maps.
 *
 * @param theta which way it faces, in radians
 */
public record Pose(Position position, double theta, String mapId) {
  /** Is empty if the robot does not know where it is. */
  public static Optional<Pose> read(Node message, Edition edition) {
    Node pose = message.get(edition.word("agvPosition"));
    if (!pose.isPresent() || !isLocalized(message, edition)) {
      return Optional.empty();
    }
    double x = pose.get("x").number();
    double y = pose.get("y").number();
    return Optional.of(
        new Pose(
            pose.check(() -> new Position(x, y)),
            pose.get("theta").numberOr(0),
            pose.get("mapId").text()));
  }

  static boolean isLocalized(Node message, Edition edition) {
    return message
        .get(edition.word("agvPosition"))
        .get(edition.word("positionInitialized"))
        .flagOr(true);
  }
}
