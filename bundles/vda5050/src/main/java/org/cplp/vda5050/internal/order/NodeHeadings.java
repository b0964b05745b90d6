package org.cplp.vda5050.internal.order;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.MapDetails;
import org.cplp.vda5050.internal.profile.RobotProfile;

/** Gives the nodes of one robot's orders their {@code theta}. */
public final class NodeHeadings {
  private final Roadmap roadmap;
  private final RobotProfile robot;
  private final MapDetails details;
  private final boolean always;

  /** By step, the headings that went out. An update must repeat that of its first node. */
  private final NavigableMap<Long, Double> sent = new TreeMap<>();

  public NodeHeadings(
      Roadmap roadmap, RobotProfile robot, MapDetails details, DriverOptions options) {
    this.roadmap = roadmap;
    this.robot = robot;
    this.details = details;
    always = options.alwaysTheta();
  }

  /** Returns that of a new order's first node, on which the robot should not turn. */
  Optional<Object> atStart(Optional<Pose> pose) {
    return Optional.<Object>of(facing(pose)).filter(theta -> isAlways());
  }

  /** Returns that of the node which a move leads to, and at which this step begins. */
  Optional<Object> after(Step move, long step) {
    double arrival = onArrival(move.source(), move.target());
    if (isAlways()) {
      sent.put(step, arrival);
    }
    return of(move.target(), arrival);
  }

  /** Returns that of an update's first node, at which this step begins. */
  Optional<Object> atStitch(int vertex, long step, Optional<Pose> pose) {
    return of(vertex, sent.getOrDefault(step, facing(pose)));
  }

  void forgetBefore(long step) {
    sent.headMap(step).clear();
  }

  /** Returns the way that a robot faces at the end of an edge. */
  public double onArrival(int source, int target) {
    Map<String, Object> fields = details.of(robot.typeName(), source, target).fields();
    double along =
        Math.atan2(roadmap.y(target) - roadmap.y(source), roadmap.x(target) - roadmap.x(source));
    return fields.get("orientation") instanceof Number turned
        ? normal(
            turned.doubleValue() + ("GLOBAL".equals(fields.get("orientationType")) ? 0 : along))
        : along;
  }

  private Optional<Object> of(int vertex, double otherwise) {
    Optional<Object> given =
        Optional.ofNullable(details.of(robot.typeName(), vertex, vertex).fields().get("theta"));
    return isAlways()
        ? given.or(() -> Optional.of(otherwise))
        : given.filter(theta -> robot.factsheet.takes("theta"));
  }

  private boolean isAlways() {
    return always || robot.factsheet.requiresTheta();
  }

  private static double facing(Optional<Pose> pose) {
    return normal(pose.map(Pose::theta).orElse(0.0));
  }

  private static double normal(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }
}
