package org.cplp.control.internal.location;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;

/** The robots that stand outside any space of their own. */
public final class Strays {
  /** Where one stands, and how large it is. */
  public record Stray(Position position, double radius) {}

  private final Roadmap roadmap;
  private Map<String, Stray> byName = Map.of();

  public Strays(Roadmap roadmap) {
    this.roadmap = roadmap;
  }

  /** Returns whether any has come, gone or moved. */
  public boolean update(Map<String, Stray> current) {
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
  public Optional<String> inWayOf(String robot, double radius, Itinerary own) {
    return byName.entrySet().stream()
        .filter(
            stray ->
                !stray.getKey().equals(robot)
                    && own.base().stream().anyMatch(step -> hits(step, radius, stray.getValue())))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder());
  }

  private boolean hits(Step step, double radius, Stray stray) {
    return step.isMove()
        && stray.position().distanceTo(roadmap, step.source(), step.target())
            < Fleet.overlapDistance(radius, stray.radius());
  }
}
