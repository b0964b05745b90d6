package org.cplp.simulation.internal.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.osgi.service.component.annotations.Component;

/** Makes instances with {@link Random}, whose sequence is the same on every Java. */
@Component
public final class SeededGenerator implements Generator {
  private static final int MAX_VERTICES = 2_000_000;
  private static final int BYTES_PER_VERTEX = 1200;

  @Override
  public Roadmap randomRoadmap(int vertices, long seed) {
    if (vertices < 2 || vertices > MAX_VERTICES) {
      throw new InvalidInputException(
          "a random roadmap needs between 2 and " + MAX_VERTICES + " vertices, not " + vertices);
    }
    HeapLimit.check(
        "a random roadmap of " + vertices + " vertices", (double) vertices * BYTES_PER_VERTEX);
    return RandomRoadmap.generate(vertices, newRandom(seed));
  }

  @Override
  public Roadmap warehouse(int rackColumns, int rackRows) {
    if (rackColumns < 1 || rackRows < 1 || 20L * rackColumns * rackRows > MAX_VERTICES) {
      throw new InvalidInputException(
          "a warehouse needs at least one rack each way and at most "
              + MAX_VERTICES / 20
              + " in all");
    }
    return Warehouse.generate(rackColumns, rackRows);
  }

  @Override
  public Instance populate(Roadmap roadmap, Fleet fleet, Workload workload, long seed) {
    Random random = newRandom(~seed);
    List<WorkArea> areas = WorkArea.of(roadmap, fleet, typesOf(fleet));
    Placement placement = new Placement(roadmap, fleet);
    areas.forEach(area -> placement.offer(area, random, false));
    IntStream.range(0, workload.agents())
        .forEach(
            agent -> placement.placeOne(areas.get(agent % areas.size()).type(), workload.agents()));
    List<Agent> agents = placement.agents();
    return new Instance(
        roadmap,
        fleet,
        agents,
        drawTasks(
            agents.isEmpty() ? areas : areas.subList(0, Math.min(areas.size(), agents.size())),
            workload,
            random));
  }

  @Override
  public Instance withDrawnTasks(Instance site, Workload workload, long seed) {
    List<String> types = site.agents().stream().map(Agent::type).distinct().toList();
    if (site.fleet().types().isEmpty() || types.isEmpty()) {
      return site.withTasks(
          populate(
                  site.roadmap(),
                  site.fleet(),
                  new Workload(
                      0,
                      workload.tasks(),
                      workload.duration(),
                      workload.jobShare(),
                      workload.dwell()),
                  seed)
              .tasks());
    }
    return site.withTasks(
        drawTasks(WorkArea.of(site.roadmap(), site.fleet(), types), workload, newRandom(~seed)));
  }

  @Override
  public Instance withFleetSize(Instance site, int agents, long seed) {
    List<String> mix =
        site.agents().isEmpty()
            ? WorkArea.of(site.roadmap(), site.fleet(), typesOf(site.fleet())).stream()
                .map(WorkArea::type)
                .toList()
            : site.agents().stream().map(Agent::type).toList();
    Placement placement = new Placement(site.roadmap(), site.fleet());
    List<String> types = inProportion(mix, agents);
    List<Agent> unused = new ArrayList<>(site.agents());
    List<String> missing = new ArrayList<>();
    for (String type : types) {
      Optional<Agent> own = unused.stream().filter(agent -> agent.type().equals(type)).findFirst();
      own.ifPresentOrElse(
          agent -> {
            unused.remove(agent);
            placement.add(agent);
          },
          () -> missing.add(type));
    }
    Random random = newRandom(~seed);
    missing.stream()
        .distinct()
        .forEach(
            type ->
                placement.offer(
                    WorkArea.of(site.roadmap(), site.fleet(), List.of(type)).get(0), random, true));
    missing.forEach(type -> placement.placeOne(type, agents));
    List<Task> unpinned =
        site.tasks().stream()
            .map(
                task ->
                    task instanceof Job job
                        ? new Job(
                            job.id(),
                            job.release(),
                            job.stops(),
                            OptionalInt.empty(),
                            job.priority(),
                            job.deadline(),
                            job.after(),
                            job.types(),
                            job.load())
                        : task)
            .toList();
    return new Instance(site.roadmap(), site.fleet(), placement.agents(), unpinned);
  }

  /**
   * Returns this many of the types. Each comes once, and then the one that lags furthest behind its
   * share.
   */
  private static List<String> inProportion(List<String> mix, int count) {
    List<String> chosen = new ArrayList<>();
    Map<String, Long> shares =
        mix.stream()
            .collect(
                Collectors.groupingBy(type -> type, LinkedHashMap::new, Collectors.counting()));
    Map<String, Integer> counts = new HashMap<>();
    while (chosen.size() < count) {
      String type =
          Collections.min(
                  shares.entrySet(),
                  Comparator.comparingDouble(
                      share -> (double) counts.getOrDefault(share.getKey(), 0) / share.getValue()))
              .getKey();
      chosen.add(type);
      counts.merge(type, 1, Integer::sum);
    }
    return chosen;
  }

  private static List<String> typesOf(Fleet fleet) {
    return fleet.types().isEmpty() ? List.of("") : List.copyOf(fleet.types().keySet());
  }

  @Override
  public Instance hospital(long seed) {
    return Hospital.generate(newRandom(seed));
  }

  private static List<Task> drawTasks(List<WorkArea> areas, Workload workload, Random random) {
    HeapLimit.checkTasks(workload.tasks());
    if (areas.get(0).places().isEmpty() && workload.tasks() > 0) {
      throw new InvalidInputException("the roadmap has no vertex to put a task on");
    }
    List<Task> tasks = new ArrayList<>();
    for (double release :
        DoubleStream.generate(() -> workload.duration() * random.nextDouble())
            .limit(workload.tasks())
            .sorted()
            .toArray()) {
      List<Integer> zone = areas.get(tasks.size() % areas.size()).places();
      int first = random.nextInt(zone.size());
      if (random.nextDouble() < workload.jobShare()) {
        int second = (first + 1 + random.nextInt(Math.max(1, zone.size() - 1))) % zone.size();
        tasks.add(
            Job.through(release, zone.get(first), zone.get(second)).withDwell(workload.dwell()));
      } else {
        tasks.add(new Visit(zone.get(first), release));
      }
    }
    return tasks;
  }

  /** Neighbouring seeds would otherwise begin with nearly the same numbers. */
  private static Random newRandom(long seed) {
    return new Random((seed * 0x9E3779B97F4A7C15L) >>> 16);
  }
}
