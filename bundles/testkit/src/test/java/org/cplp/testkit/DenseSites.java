package org.cplp.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Workload;

/** Floors on which the default policy plans in windows. */
final class DenseSites {
  private DenseSites() {}

  /** A grid with pillars. It is bent, if asked, so that no two edges take the same time. */
  static Roadmap floor(Random random, int size, boolean crooked, double oneWayShare) {
    Roadmap.Builder builder = Roadmap.builder();
    int[][] cells = new int[size][size];
    for (int x = 0; x < size; x++) {
      for (int y = 0; y < size; y++) {
        double bend = crooked ? 0.3 : 0;
        cells[x][y] =
            x % 4 == 2 && y % 3 == 1
                ? -1
                : builder.vertex(
                    x + "," + y,
                    3 * x + bend * random.nextDouble(),
                    3 * y + bend * random.nextDouble());
        for (int before :
            new int[] {x == 0 ? -1 : cells[x - 1][y], y == 0 ? -1 : cells[x][y - 1]}) {
          if (before >= 0
              && cells[x][y] >= 0
              && x > 0
              && y > 0
              && x < size - 1
              && y < size - 1
              && random.nextDouble() < oneWayShare) {
            builder.edge(before, cells[x][y], Double.POSITIVE_INFINITY);
          } else if (before >= 0 && cells[x][y] >= 0) {
            builder.lane(before, cells[x][y]);
          }
        }
      }
    }
    return builder.build();
  }

  /** Each robot has a chain of random goals, and learns of the next when it reaches one. */
  static Instance saturated(Roadmap roadmap, int agents, int goals, long seed) {
    Instance placed =
        Runs.GENERATOR.populate(roadmap, new Fleet(1, 1), new Workload(agents, 0, 1, 0, 0), seed);
    Random random = new Random(seed);
    List<Task> jobs = new ArrayList<>();
    for (int agent = 0; agent < agents; agent++) {
      for (int goal = 0; goal < goals; goal++) {
        jobs.add(
            Job.through(0, random.nextInt(roadmap.vertexCount()))
                .pinnedTo(agent)
                .withId(agent + "." + goal)
                .withAfter(goal == 0 ? List.of() : List.of(agent + "." + (goal - 1))));
      }
    }
    return placed.withTasks(jobs);
  }
}
