package org.cplp.server.internal.map;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;

/** Finds the jobs and robots that a change of the map would cut off. */
final class CutOff {
  private final MapDifference difference;
  private final Reachability before;
  private final Reachability after;

  /** By number, the robots where they come to rest on the old map. */
  private final Map<Integer, Agent> robots;

  private final List<Agent> distinctBefore;
  private final List<Agent> distinctAfter;

  /**
   * @param closedBefore the edges that count as closed on the old map
   */
  CutOff(
      MapDifference difference,
      Set<Integer> closedBefore,
      Set<Integer> closedAfter,
      Map<Integer, Agent> robots) {
    this.difference = difference;
    this.robots = robots;
    before = new Reachability(difference.before().roadmap(), closedBefore);
    after = new Reachability(difference.after().roadmap(), closedAfter);
    distinctBefore = before.distinct(List.copyOf(robots.values()));
    distinctAfter = after.distinct(robots.values().stream().flatMap(this::onNewMap).toList());
  }

  /**
   * Returns the first stop that no robot could reach on the new map, if one could do the task on
   * the old.
   *
   * @param served how many stops are done; the robot that did them must do the rest
   */
  Optional<Stop> lostStop(Task old, Task now, int served, OptionalInt servedBy) {
    OptionalInt only = served > 0 && servedBy.isPresent() ? servedBy : old.agent();
    List<Agent> own = only.stream().boxed().flatMap(n -> Stream.ofNullable(robots.get(n))).toList();
    int stops = old.stops().size();
    if (progress(before, only.isPresent() ? own : distinctBefore, old, served) < stops) {
      return Optional.empty();
    }
    List<Agent> able =
        only.isPresent() ? own.stream().flatMap(this::onNewMap).toList() : distinctAfter;
    return now.stops().stream().skip(progress(after, able, now, served)).findFirst();
  }

  /** Returns the robots that could no longer reach most of the vertices that they can now. */
  Stream<String> robots() {
    Map<List<BitSet>, Boolean> verdicts = new HashMap<>();
    return robots.values().stream()
        .filter(
            robot ->
                onNewMap(robot)
                    .map(
                        moved ->
                            List.of(
                                before.from(robot.type(), robot.start()),
                                after.from(robot.type(), moved.start())))
                    .anyMatch(reach -> verdicts.computeIfAbsent(reach, this::losesMost)))
        .map(Agent::name);
  }

  private boolean losesMost(List<BitSet> beforeAndAfter) {
    int[] kept =
        beforeAndAfter.get(0).stream()
            .map(difference::vertexAfter)
            .filter(vertex -> vertex >= 0)
            .toArray();
    return 2 * IntStream.of(kept).filter(beforeAndAfter.get(1)::get).count() < kept.length;
  }

  /** Returns how many of the task's stops are done once the best of the robots has tried. */
  private static int progress(Reachability map, List<Agent> robots, Task task, int served) {
    List<Integer> open = task.stops().stream().skip(served).map(Stop::vertex).toList();
    return served
        + robots.stream()
            .filter(robot -> task.types().isEmpty() || task.types().contains(robot.type()))
            .mapToInt(robot -> map.visits(robot, open))
            .max()
            .orElse(0);
  }

  private Stream<Agent> onNewMap(Agent robot) {
    int vertex =
        difference.after().roadmap().vertexNamed(difference.before().roadmap().name(robot.start()));
    return vertex < 0
        ? Stream.empty()
        : Stream.of(new Agent(robot.name(), vertex).withType(robot.type()));
  }
}
