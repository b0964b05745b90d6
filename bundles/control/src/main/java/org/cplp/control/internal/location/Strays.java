package org.cplp.control.internal.location;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.internal.RobotGeometry.Sweep;
import org.cplp.api.model.RobotType;

/** The robots that stand outside any space of their own. */
public final class Strays {
  private final RobotGeometry geometry;
  private Map<String, Pose> byName = Map.of();

  public Strays(RobotGeometry geometry) {
    this.geometry = geometry;
  }

  /** Returns whether any has come, gone or moved. */
  public boolean update(Map<String, Pose> current) {
    boolean changed = !current.equals(byName);
    byName = current;
    return changed;
  }

  public Map<String, Position> positions() {
    return byName.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, stray -> stray.getValue().position()));
  }

  public boolean isEmpty() {
    return byName.isEmpty();
  }

  /** Returns another robot that this one would hit on its released moves. */
  public Optional<String> inWayOf(String robot, RobotType type, Itinerary own) {
    return byName.entrySet().stream()
        .filter(
            stray ->
                !stray.getKey().equals(robot)
                    && own.base().stream().anyMatch(step -> hits(step, type, stray.getValue())))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder());
  }

  private boolean hits(Step step, RobotType type, Pose stray) {
    return step.isMove() && geometry.hits(new Sweep(type, step.source(), step.target()), stray);
  }
}
