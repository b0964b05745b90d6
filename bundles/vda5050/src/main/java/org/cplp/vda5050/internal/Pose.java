package org.cplp.vda5050.internal;

import java.util.Optional;
import org.cplp.api.execution.Position;
import org.cplp.api.io.Node;

/** A position on one of a robot's maps. */
record Pose(Position position, String mapId) {
  /** Reads {@code agvPosition}; empty if the robot does not know where it is. */
  static Optional<Pose> read(Node message) {
    Node pose = message.get("agvPosition");
    if (!pose.isPresent() || !pose.get("positionInitialized").flagOr(true)) {
      return Optional.empty();
    }
    double x = pose.get("x").number();
    double y = pose.get("y").number();
    return Optional.of(new Pose(pose.check(() -> new Position(x, y)), pose.get("mapId").text()));
  }
}
