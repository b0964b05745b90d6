package org.cplp.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Summary;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Settings;

/** Finds the highest release rate of delivery jobs that each site's fleet sustains. */
record CapacityExperiment(
    BenchmarkRunner runner, Map<String, Instance> sites, int jobsPerAgent, Settings settings)
    implements Benchmarks.Experiment {
  /** A rate is sustained if the second half of the run completes this share of what it releases. */
  private static final double SUSTAINED = 0.97;

  private static final int MAX_DOUBLINGS = 12;
  private static final int BISECTIONS = 5;

  @Override
  public String name() {
    return "capacity";
  }

  @Override
  public int steps() {
    return sites.size() * (BISECTIONS + 3);
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    sites.forEach(
        (name, site) -> {
          SortedMap<Double, Summary> runs = new TreeMap<>();
          double highest =
              sweep(
                  site,
                  rate -> {
                    runs.put(rate, runner.run(name, jobsAt(site, rate), settings));
                    progress.run();
                    return isSustained(requireNonNull(runs.get(rate)));
                  });
          notes.add(
              String.format(
                  Locale.ROOT,
                  "%s: %d agents sustain %.3f jobs a second, %.1f per agent and hour.",
                  name,
                  site.agents().size(),
                  highest,
                  3600 * highest / site.agents().size()));
          runs.forEach(
              (rate, run) ->
                  rows.add(
                      Map.of(
                          "site",
                          name,
                          "rate",
                          rate,
                          "throughput",
                          run.throughput(),
                          "completionRatio",
                          run.completionRatio(),
                          "serviceMean",
                          run.serviceMean(),
                          "sustained",
                          isSustained(run) ? "yes" : "no")));
        });
    notes.add(
        "Jobs go between random vertices. A rate is sustained if all are done, and the second half of the run completes "
            + SUSTAINED
            + " of what it releases.");
    return new Report.Section(
        "Highest sustained rate",
        notes,
        new Table(
            List.of("site", "rate", "throughput", "completionRatio", "serviceMean", "sustained"),
            rows),
        List.of(
            new Report.Chart("Throughput", "rate", "throughput", "site"),
            new Report.Chart("Service time", "rate", "serviceMean", "site")));
  }

  /** Doubles the rate until it is too high, then closes in on the limit. */
  private static double sweep(Instance site, Predicate<Double> sustains) {
    Roadmap roadmap = site.roadmap();
    double span =
        IntStream.range(0, roadmap.vertexCount())
            .mapToDouble(vertex -> roadmap.distance(0, vertex))
            .max()
            .orElse(0);
    double low = 0;
    double high =
        site.agents().size() * site.fleet().speed() / (2 * Math.max(span, site.fleet().radius()));
    for (int i = 0; i < MAX_DOUBLINGS && sustains.test(high); i++) {
      low = high;
      high *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (sustains.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Instance jobsAt(Instance site, double rate) {
    int jobs = jobsPerAgent * site.agents().size();
    return site.withTasks(
        runner
            .generator()
            .populate(
                site.roadmap(),
                site.fleet(),
                new Workload(0, jobs, jobs / rate, 1, 0),
                settings.seed())
            .tasks());
  }

  private static boolean isSustained(Summary run) {
    return run.completed() == run.tasks() && run.completionRatio() >= SUSTAINED;
  }
}
