package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;

/**
 * Measures goals a second against the size of the fleet, with one more part of the default policy
 * at a time.
 *
 * @param fleets empty for shares of each floor's vertices
 * @param moves the length of a run, in the times that an average edge takes
 */
record ThroughputExperiment(
    BenchmarkRunner runner,
    Map<String, Instance> floors,
    List<Integer> fleets,
    int moves,
    Settings settings)
    implements Benchmarks.Experiment {
  private static final List<Double> SHARES = List.of(0.05, 0.1, 0.2, 0.3);

  @Override
  public String name() {
    return "throughput";
  }

  @Override
  public int steps() {
    return floors.size() * (fleets.isEmpty() ? SHARES : fleets).size() * methods().size();
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    floors.forEach(
        (name, floor) -> {
          for (int agents : fleetsOn(floor)) {
            SaturatedSite site =
                SaturatedSite.on(floor, agents, moves, runner.generator(), settings.seed());
            String prefix = floors.size() == 1 ? "" : name + ", ";
            List<String> figures = new ArrayList<>();
            methods()
                .forEach(
                    (method, chosen) -> {
                      Summary run = runner.run(name, site.instance(), chosen, site.seconds());
                      double rate = run.completed() / site.seconds();
                      rows.add(
                          Map.of(
                              "method",
                              prefix + method,
                              "agents",
                              agents,
                              "goalsPerSecond",
                              rate,
                              "serviceMean",
                              run.serviceMean(),
                              "serviceMax",
                              run.serviceMax(),
                              "planningSeconds",
                              run.planningSeconds()));
                      figures.add(String.format(Locale.ROOT, "%s %.2f", method, rate));
                      progress.run();
                    });
            rows.add(
                Map.of(
                    "method",
                    prefix + "no traffic",
                    "agents",
                    agents,
                    "goalsPerSecond",
                    site.bound()));
            notes.add(
                String.format(
                    Locale.ROOT,
                    "%s, %d agents, goals a second: %s; no traffic %.2f.",
                    name,
                    agents,
                    String.join(", ", figures),
                    site.bound()));
          }
        });
    notes.add(
        "Each robot gets a new random goal when it reaches one. Each method adds to the one before.");
    return new Report.Section(
        "Throughput of a saturated fleet",
        notes,
        new Table(
            List.of(
                "method",
                "agents",
                "goalsPerSecond",
                "serviceMean",
                "serviceMax",
                "planningSeconds"),
            rows),
        List.of(
            new Report.Chart("Goals a second", "agents", "goalsPerSecond", "method"),
            new Report.Chart("Longest time to a goal", "agents", "serviceMax", "method")));
  }

  private List<Integer> fleetsOn(Instance floor) {
    return fleets.isEmpty()
        ? SHARES.stream()
            .map(share -> Math.max(1, (int) (share * floor.roadmap().vertexCount())))
            .distinct()
            .toList()
        : fleets;
  }

  private Map<String, Settings> methods() {
    Settings prompt = settings.lookahead().isPresent() ? settings : settings.withLookahead(0);
    Map<String, Settings> methods = new LinkedHashMap<>();
    methods.put("whole tasks", prompt.withService(ServiceKind.DISPATCH, "whole-tasks"));
    methods.put(
        "windows",
        prompt
            .withService(ServiceKind.GUIDANCE, "shortest")
            .withService(ServiceKind.IMPROVER, "none"));
    methods.put("guidance", prompt.withService(ServiceKind.IMPROVER, "none"));
    methods.put("improvement", prompt);
    return methods;
  }
}
