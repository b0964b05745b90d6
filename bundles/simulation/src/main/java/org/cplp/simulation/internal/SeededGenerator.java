package org.cplp.simulation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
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
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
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
    List<WorkArea> areas =
        WorkArea.of(
            roadmap,
            fleet,
            fleet.types().isEmpty() ? List.of("") : List.copyOf(fleet.types().keySet()));
    List<Agent> agents = placeAgents(roadmap, fleet, areas, workload.agents(), random);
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

  private static List<Agent> placeAgents(
      Roadmap roadmap, Fleet fleet, List<WorkArea> areas, int count, Random random) {
    List<Iterator<Integer>> candidates = new ArrayList<>();
    for (WorkArea area : areas) {
      List<Integer> shuffled = new ArrayList<>(area.places());
      Collections.shuffle(shuffled, random);
      candidates.add(shuffled.iterator());
    }
    List<Agent> agents = new ArrayList<>();
    Quadtree taken = new Quadtree();
    while (agents.size() < count && candidates.get(agents.size() % areas.size()).hasNext()) {
      int vertex = candidates.get(agents.size() % areas.size()).next();
      Agent agent =
          new Agent("a" + agents.size(), vertex)
              .withType(areas.get(agents.size() % areas.size()).type());
      Envelope disc = new Envelope(new Coordinate(roadmap.x(vertex), roadmap.y(vertex)));
      disc.expandBy(fleet.type(agent.type()).radius());
      List<?> near = taken.query(disc);
      if (near.stream().allMatch(other -> areApart(roadmap, fleet, agent, (Agent) other))) {
        taken.insert(disc, agent);
        agents.add(agent);
      }
    }
    WorkArea last = areas.get(agents.size() % areas.size());
    if (agents.size() < count) {
      throw new InvalidInputException(
          "found room for only "
              + agents.size()
              + " of "
              + count
              + " agents of radius "
              + fleet.type(last.type()).radius()
              + " on the "
              + last.places().size()
              + " vertices that can all reach each other; use fewer agents or a smaller radius");
    }
    return agents;
  }

  /** Neighbouring seeds would otherwise begin with nearly the same numbers. */
  private static Random newRandom(long seed) {
    return new Random((seed * 0x9E3779B97F4A7C15L) >>> 16);
  }

  private static boolean areApart(Roadmap roadmap, Fleet fleet, Agent one, Agent other) {
    return roadmap.facilities().floor(one.start()) != roadmap.facilities().floor(other.start())
        || roadmap.distance(one.start(), other.start())
            >= Fleet.overlapDistance(
                fleet.type(one.type()).radius(), fleet.type(other.type()).radius());
  }
}
