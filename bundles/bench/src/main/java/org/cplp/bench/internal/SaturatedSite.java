package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;

/**
 * A site where every robot gets its next goal when it reaches one.
 *
 * @param seconds how long the run lasts
 * @param bound the goals a second that the robots would reach if each were alone
 */
record SaturatedSite(Instance instance, double seconds, double bound) {
  /**
   * @param moves the length of the run, in the times that an average edge takes
   */
  static SaturatedSite on(Instance floor, int agents, int moves, Generator generator, long seed) {
    Instance placed =
        generator.populate(floor.roadmap(), floor.fleet(), new Workload(agents, 0, 1, 0, 0), seed);
    Roadmap roadmap = floor.roadmap();
    int zone = roadmap.zone(placed.agents().get(0).start());
    int[] places =
        IntStream.range(0, roadmap.vertexCount())
            .filter(vertex -> roadmap.zone(vertex) == zone && !roadmap.isBend(vertex))
            .toArray();
    double seconds =
        moves
            * IntStream.range(0, roadmap.edgeCount())
                .mapToDouble(edge -> floor.fleet().duration(roadmap, edge))
                .average()
                .orElse(0);
    if (places.length < 2 || seconds == 0) {
      throw new InvalidInputException(
          "the throughput experiment needs two places that robots can drive between");
    }
    Random random = new Random(seed);
    List<Task> jobs = new ArrayList<>();
    int reached = 0;
    for (int agent = 0; agent < agents; agent++) {
      int at = placed.agents().get(agent).start();
      double alone = 0;
      for (int goal = 0; alone <= seconds; goal++) {
        int next = places[random.nextInt(places.length)];
        jobs.add(
            Job.through(0, next)
                .pinnedTo(agent)
                .withId(agent + "." + goal)
                .withAfter(goal == 0 ? List.of() : List.of(agent + "." + (goal - 1))));
        alone += travelTime(floor, at, next);
        reached += alone <= seconds ? 1 : 0;
        at = next;
      }
    }
    return new SaturatedSite(placed.withTasks(jobs), seconds, reached / seconds);
  }

  private static double travelTime(Instance floor, int from, int to) {
    Roadmap roadmap = floor.roadmap();
    BitSet settled = new BitSet();
    MinHeap open = new MinHeap();
    open.add(0, from);
    while (open.peek() != to) {
      double time = open.minKey();
      int vertex = open.poll();
      if (!settled.get(vertex)) {
        settled.set(vertex);
        for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
          open.add(time + floor.fleet().duration(roadmap, edge), roadmap.target(edge));
        }
      }
    }
    return open.minKey();
  }
}
