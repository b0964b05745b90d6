package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Settings;

/** Runs variants of the settings on the same instances. The first variant is the baseline. */
record CompareExperiment(
    BenchmarkRunner runner, Map<String, Instance> instances, Map<String, Settings> variants)
    implements Benchmarks.Experiment {
  private static final List<String> COLUMNS =
      List.of(
          "instance",
          "variant",
          "tasks",
          "completed",
          "serviceMean",
          "serviceP99",
          "missedDeadlines",
          "travel",
          "planningSeconds",
          "callMaxMs");

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public int steps() {
    return instances.size() * variants.size();
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Map<String, List<Summary>> byVariant = new LinkedHashMap<>();
    instances.forEach(
        (name, instance) ->
            variants.forEach(
                (variant, settings) -> {
                  Summary summary = runner.run(name + " with " + variant, instance, settings);
                  byVariant.computeIfAbsent(variant, key -> new ArrayList<>()).add(summary);
                  Map<String, Object> row = new HashMap<>(summary.figures());
                  row.putAll(Map.of("instance", name, "variant", variant));
                  rows.add(row);
                  progress.run();
                }));
    List<Summary> baseline = byVariant.values().iterator().next();
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Geometric means over the instances, relative to the baseline; lower is better."));
    byVariant.forEach(
        (variant, runs) ->
            notes.add(
                String.format(
                    Locale.ROOT,
                    "%s: service time %.3f, planning time %.2f, %d tasks not completed.",
                    variant,
                    relative(runs, baseline, Summary::serviceMean),
                    relative(runs, baseline, Summary::planningSeconds),
                    runs.stream().mapToInt(run -> run.tasks() - run.completed()).sum())));
    return new Report.Section(
        "Comparison",
        notes,
        new Table(COLUMNS, rows),
        List.of(
            chart("Service time", "serviceMean"),
            chart("All calls together", "planningSeconds"),
            chart("Distance driven", "travel")));
  }

  private static Report.Chart chart(String title, String column) {
    return new Report.Chart(title, "instance", column, "variant");
  }

  private static double relative(
      List<Summary> runs, List<Summary> baseline, ToDoubleFunction<Summary> figure) {
    return Math.exp(
        IntStream.range(0, runs.size())
            .mapToDouble(
                i ->
                    Math.log(
                        figure.applyAsDouble(runs.get(i)) / figure.applyAsDouble(baseline.get(i))))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }
}
