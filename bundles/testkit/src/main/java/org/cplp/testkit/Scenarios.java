package org.cplp.testkit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.simulation.internal.generate.SeededGenerator;

/** The instances that the contracts are tried on. Every task in them can be done. */
final class Scenarios {
  private static final Generator GENERATOR = new SeededGenerator();

  private Scenarios() {}

  /** One agent at the end of a lane, and one job along it. */
  static Instance loneAgent() {
    return new Instance(
        lane().build(),
        new Fleet(1, 1),
        List.of(new Agent("r0", 0)),
        List.of(Job.through(0, 2, 5).withDwell(1)));
  }

  /** The lane, with a longer way from its third vertex to its fourth. */
  static Roadmap laneWithBypass() {
    Roadmap.Builder lane = lane();
    int bypass = lane.vertex("bypass", 7.5, 9);
    return lane.lane(2, bypass).lane(bypass, 3).build();
  }

  /** A first agent's job is the prioritized one, so the second's goes to the short planner. */
  static Instance secondAgentDrives(Roadmap lane) {
    return new Instance(
        lane,
        new Fleet(1, 1),
        List.of(new Agent("dwelling", 0), new Agent("driving", 1)),
        List.of(
            Job.through(0, 0).withDwell(30).pinnedTo(0),
            Job.through(1, 2, 5).withDwell(1).pinnedTo(1)));
  }

  static Instance aisles() {
    return GENERATOR.populate(
        GENERATOR.warehouse(2, 3), new Fleet(1.2, 1.7), new Workload(12, 60, 120, 0.8, 2), 2);
  }

  /** A third of the vertices hold robots, and all have work at once. */
  static Instance denseAisles() {
    Roadmap roadmap = GENERATOR.warehouse(2, 3);
    int agents = Math.max(24, roadmap.vertexCount() / 3);
    return GENERATOR.populate(
        roadmap, new Fleet(1, 1), new Workload(agents, 4 * agents, 10, 1, 1), 3);
  }

  private static Roadmap.Builder lane() {
    Roadmap.Builder lane = Roadmap.builder();
    for (int i = 0; i < 6; i++) {
      lane.vertex("v" + i, 3 * i, 0);
      if (i > 0) {
        lane.lane(i - 1, i);
      }
    }
    return lane;
  }

  static Map<String, Instance> busySites() {
    Map<String, Instance> sites = new LinkedHashMap<>();
    sites.put(
        "visits on a random roadmap",
        GENERATOR.populate(
            GENERATOR.randomRoadmap(150, 1), new Fleet(1, 1), new Workload(12, 80, 80, 0, 0), 1));
    Instance aisles = aisles();
    sites.put("jobs in aisles", aisles);
    List<Task> varied = new ArrayList<>();
    for (Task task : aisles.tasks()) {
      int number = varied.size();
      Job job =
          Job.through(2e6, task.stops().stream().mapToInt(Stop::vertex).toArray())
              .withPriority(number % 7 - 3);
      varied.add(
          number % 3 == 0
              ? job.pinnedTo(number % aisles.agents().size())
              : job.withDeadline(2e6 + 20 * number));
    }
    sites.put("a late burst of pinned, weighted and urgent jobs", aisles.withTasks(varied));
    return sites;
  }
}
