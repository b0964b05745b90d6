package org.cplp.runs.stations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Run;
import org.cplp.fixtures.Sketch;

/** Shelves on a grid of 12 by 12 cells, 1 s apart, are brought to two stations. */
final class PickingSite {
  static final int SIDE = 12;

  final Sketch sketch = new Sketch().cell(1).fleet(0.3, 1).room(0, 0, SIDE - 1, SIDE - 1);
  final int[] stations;
  private final Random random = new Random(1);

  /**
   * @param depth the lanes from a station to the grid. At 0 it is one of the grid's cells
   */
  PickingSite(int robots, int depth) {
    sketch.lane(3, 0, 3, -depth).lane(8, 0, 8, -depth);
    stations = new int[] {sketch.at(3, -depth), sketch.at(8, -depth)};
    List<Integer> cells = new ArrayList<>(IntStream.range(0, SIDE * SIDE).boxed().toList());
    Collections.shuffle(cells, random);
    cells.subList(0, robots).forEach(cell -> sketch.agent(cell % SIDE, cell / SIDE));
  }

  Job pick(double release, int station, double dwell) {
    return Job.through(release, 0)
        .withStops(List.of(new Stop(shelf(), 2), new Stop(stations[station], dwell)));
  }

  /** Adds so many jobs for each station, at time 0. */
  PickingSite picks(int each, double dwell) {
    IntStream.range(0, 2 * each).forEach(job -> sketch.task(pick(0, job % 2, dwell)));
    return this;
  }

  /** Keeps the first 24 robots driving about, which makes traffic dense. */
  PickingSite withTraffic(int goalsEach) {
    IntStream.range(0, 24 * goalsEach)
        .forEach(goal -> sketch.task(Job.through(0, shelf()).pinnedTo(goal % 24)));
    return this;
  }

  /** Returns the mean seconds for which the stations stand empty between two stops. */
  double meanChangeover(Run run) {
    List<Task> tasks = sketch.build().tasks();
    List<Double> gaps = new ArrayList<>();
    for (int station : stations) {
      NavigableMap<Double, Double> dwells = new TreeMap<>();
      for (int task = 0; task < tasks.size(); task++) {
        List<Stop> stops = tasks.get(task).stops();
        for (int stop = 0; stop < stops.size(); stop++) {
          if (stops.get(stop).vertex() == station) {
            dwells.put(run.plan().tasks().get(task).stopTimes().get(stop), stops.get(stop).dwell());
          }
        }
      }
      dwells
          .headMap(dwells.lastKey())
          .forEach((begin, dwell) -> gaps.add(dwells.higherKey(begin) - begin - dwell));
    }
    return gaps.stream().mapToDouble(gap -> gap).average().orElseThrow();
  }

  static double secondsInWindows(Run run) {
    return run.summary().methods().stream()
        .filter(span -> span.method().name().equals("windows"))
        .mapToDouble(span -> span.seconds())
        .sum();
  }

  private int shelf() {
    return sketch.at(random.nextInt(SIDE), 2 + random.nextInt(SIDE - 2));
  }
}
