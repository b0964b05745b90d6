package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Settings;

/** Measures what it costs that robots do not keep time. */
record DelayExperiment(BenchmarkRunner runner, Map<String, Instance> instances, Settings settings)
    implements Benchmarks.Experiment {
  private static final String FOLLOWING = "following";
  private static final List<Double> DELAYS = List.of(0.0, 0.1, 0.3, 1.0);

  @Override
  public String name() {
    return "delay";
  }

  @Override
  public int steps() {
    return instances.size() * (1 + 2 * DELAYS.size());
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Map<String, DoubleSummaryStatistics> logRatios = new TreeMap<>();
    instances.forEach(
        (name, instance) -> {
          double exact = runner.run(name, instance, settings.withMargin(0)).serviceMean();
          progress.run();
          for (double delay : DELAYS) {
            for (String mode : List.of(FOLLOWING, "whole lanes")) {
              Settings late = settings.withDelay(delay);
              Summary summary =
                  runner.run(
                      name + " with delay " + delay + ", " + mode,
                      instance,
                      mode.equals(FOLLOWING) ? late.withFollowing() : late);
              double ratio = summary.serviceMean() / exact;
              logRatios
                  .computeIfAbsent(
                      mode + ", delay " + delay + " s", absent -> new DoubleSummaryStatistics())
                  .accept(Math.log(ratio));
              rows.add(
                  Map.of(
                      "instance", name + ", " + mode,
                      "delay", delay,
                      "tasks", summary.tasks(),
                      "completed", summary.completed(),
                      "serviceMean", summary.serviceMean(),
                      "overExact", ratio,
                      "planningSeconds", summary.planningSeconds()));
              progress.run();
            }
          }
        });
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Service time by precedence over that of punctual robots on the exact model; geometric means. Robots that follow may stop part-way along a lane. The others take whole lanes, as VDA 5050 vehicles do."));
    logRatios.forEach(
        (setting, logs) ->
            notes.add(
                String.format(
                    Locale.ROOT,
                    "%s: %.3f (worst %.3f).",
                    setting,
                    Math.exp(logs.getAverage()),
                    Math.exp(logs.getMax()))));
    return new Report.Section(
        "Robots that run late",
        notes,
        new Table(
            List.of(
                "instance",
                "delay",
                "tasks",
                "completed",
                "serviceMean",
                "overExact",
                "planningSeconds"),
            rows),
        List.of(
            new Report.Chart("Service time", "delay", "serviceMean", "instance"),
            new Report.Chart("Over the exact model", "delay", "overExact", "instance")));
  }
}
