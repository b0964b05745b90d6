package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Settings;

/** Measures how much faster than real time a building with a mixed fleet is planned. */
record MixedFleetExperiment(BenchmarkRunner runner, List<Integer> fleets, Settings settings)
    implements Benchmarks.Experiment {
  private static final double SECONDS = 1800;

  @Override
  public String name() {
    return "mixed";
  }

  @Override
  public int steps() {
    return fleets.size();
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int robots : fleets) {
      Instance site =
          ThreeFloorWarehouse.generate(runner.generator(), robots, SECONDS, settings.seed());
      Summary summary = runner.run(robots + " robots", site, settings);
      double speedUp =
          summary.makespan() / (summary.precomputeSeconds() + summary.planningSeconds());
      rows.add(
          Map.of(
              "site", "three floors",
              "agents", robots,
              "vertices", site.roadmap().vertexCount(),
              "tasks", summary.tasks(),
              "completed", summary.completed(),
              "serviceMean", summary.serviceMean(),
              "makespan", summary.makespan(),
              "planningSeconds", summary.planningSeconds(),
              "callMaxMs", summary.callMaxMs(),
              "timesRealTime", speedUp));
      notes.add(
          String.format(
              Locale.ROOT,
              "%d robots of three types on three floors are planned %.0f times faster than real time.",
              robots,
              speedUp));
      progress.run();
    }
    return new Report.Section(
        "A mixed fleet in a building",
        notes,
        new Table(
            List.of(
                "site",
                "agents",
                "vertices",
                "tasks",
                "completed",
                "serviceMean",
                "makespan",
                "planningSeconds",
                "callMaxMs",
                "timesRealTime"),
            rows),
        List.of(
            new Report.Chart("Times faster than real time", "agents", "timesRealTime", "site")));
  }
}
