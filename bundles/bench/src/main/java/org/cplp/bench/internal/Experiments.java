package org.cplp.bench.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.Request;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.simulation.Verifier;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Sets up the experiments, with the defaults of each preset. */
@Component
public final class Experiments implements Benchmarks {
  private static final List<Integer> QUICK_FLEETS = List.of(10, 25, 50, 100, 200);
  private static final List<Integer> FULL_FLEETS =
      List.of(10, 25, 50, 100, 200, 300, 400, 500, 600, 700, 800);

  private final Generator generator;
  private final Simulator simulator;
  private final Verifier verifier;
  private final Sites sites;

  @Activate
  public Experiments(
      @Reference Generator generator,
      @Reference Simulator simulator,
      @Reference Verifier verifier,
      @Reference Sites sites) {
    this.generator = generator;
    this.simulator = simulator;
    this.verifier = verifier;
    this.sites = sites;
  }

  @Override
  public List<Experiment> prepare(Request request, Consumer<String> warnings) {
    List<Kind> standard =
        request.instances().isEmpty() && request.variants().isEmpty()
            ? List.of(Kind.PAPER, Kind.CAPACITY)
            : List.of(Kind.COMPARE);
    return (request.kinds().isEmpty() ? standard : request.kinds())
        .stream().distinct().map(kind -> experiment(kind, runner(warnings), request)).toList();
  }

  @Override
  public List<Report.Section> sizeFleet(
      Instance site,
      List<Integer> sizes,
      Settings settings,
      Consumer<String> warnings,
      SizingProgress progress) {
    return new FleetSizing(runner(warnings), site, settings, progress).run(sizes);
  }

  @Override
  public void warmUp() {
    runner(warning -> {}).warmUp();
  }

  private BenchmarkRunner runner(Consumer<String> warnings) {
    return new BenchmarkRunner(generator, simulator, verifier, sites, warnings);
  }

  private Experiment experiment(Kind kind, BenchmarkRunner runner, Request request) {
    boolean full = request.full();
    Settings settings = request.settings();
    return switch (kind) {
      case PAPER ->
          new PaperExperiment(
              runner,
              fleetsOr(request, full ? FULL_FLEETS : QUICK_FLEETS),
              request.seeds().orElse(full ? 15 : 3),
              settings);
      case CAPACITY ->
          new CapacityExperiment(runner, instances(request), full ? 100 : 40, settings);
      case SCALING ->
          new ScalingExperiment(
              runner, fleetsOr(request, List.of(full ? 1000 : 200)).get(0), settings);
      case DELAY -> {
        if (settings.isByPrecedence()) {
          throw new InvalidInputException(
              "the delay experiment sets its own delays; leave --delay out");
        }
        yield new DelayExperiment(runner, instances(request), settings);
      }
      case THROUGHPUT ->
          new ThroughputExperiment(
              runner, floors(request), request.fleetSizes(), full ? 500 : 200, settings);
      case MIXED ->
          new MixedFleetExperiment(runner, fleetsOr(request, List.of(full ? 1000 : 200)), settings);
      case COMPARE ->
          new CompareExperiment(
              runner, instances(request), Variants.of(sites, settings, request.variants()));
    };
  }

  /** Returns the user's instances, or else a warehouse for each fleet size. */
  private Map<String, Instance> instances(Request request) {
    if (!request.instances().isEmpty()) {
      return request.instances();
    }
    Map<String, Instance> warehouses = new LinkedHashMap<>();
    for (int agents : fleetsOr(request, request.full() ? List.of(20, 40, 80) : List.of(20, 40))) {
      Workload workload = new Workload(agents, 15 * agents, 1500, 1, 0);
      warehouses.put(
          "warehouse, " + agents + " agents",
          generator.populate(
              generator.warehouse(5, 8), new Fleet(1, 1), workload, request.settings().seed()));
    }
    return warehouses;
  }

  /**
   * Returns the user's instances, or else one warehouse. Only their roadmaps and robots' sizes
   * count.
   */
  private Map<String, Instance> floors(Request request) {
    return request.instances().isEmpty()
        ? Map.of(
            "warehouse",
            new Instance(generator.warehouse(5, 8), new Fleet(1, 1), List.of(), List.of()))
        : request.instances();
  }

  private static List<Integer> fleetsOr(Request request, List<Integer> standard) {
    return request.fleetSizes().isEmpty() ? standard : request.fleetSizes();
  }
}
