package org.cplp.runs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Workload;
import org.cplp.fixtures.Sketch;

/** Floors on which the default policy plans in windows. */
public final class DenseSites {
  private DenseSites() {}

  /** A grid with pillars. It is bent, if asked, so that no two edges take the same time. */
  public static Roadmap floor(Random random, int size, boolean crooked, double oneWayShare) {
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
  public static Instance saturated(Roadmap roadmap, int agents, int goals, long seed) {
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

  /** A full floor with two sizes of robot that turn, pass-through vertices and a block. */
  public static Instance mixed(Random random) {
    Sketch sketch = new Sketch().room(0, 0, 9, 9);
    List<Integer> places = new ArrayList<>();
    for (int vertex = 0; vertex < 100; vertex++) {
      if (vertex == sketch.at(4, 4) || vertex == sketch.at(5, 4)) {
        continue;
      }
      if (random.nextInt(14) == 0) {
        sketch.builder().facilities().passThrough(vertex);
      } else {
        places.add(vertex);
      }
    }
    sketch
        .builder()
        .facilities()
        .block(new Block("middle", List.of(sketch.at(4, 4), sketch.at(5, 4)), List.of()));
    Collections.shuffle(places, random);
    List<Agent> agents =
        IntStream.range(0, 26)
            .mapToObj(
                n -> new Agent("r" + n, places.get(n)).withType(n % 3 == 0 ? "large" : "small"))
            .toList();
    List<Task> jobs = new ArrayList<>();
    for (int job = 0; job < 100; job++) {
      jobs.add(
          Job.through(
                  0,
                  places.get(random.nextInt(places.size())),
                  places.get(random.nextInt(places.size())))
              .withDwell(job % 3));
    }
    Map<String, RobotType> types =
        new TreeMap<>(
            Map.of(
                "large",
                new RobotType(1.2, 1).withTurnSpeed(1),
                "small",
                new RobotType(0.5, 1.5).withTurnSpeed(2)));
    return new Instance(sketch.builder().build(), new Fleet(1, 1, types), agents, jobs);
  }
}
