package org.cplp.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;

/** The paper's experiment, in both profiles. */
record PaperExperiment(
    BenchmarkRunner runner, List<Integer> fleetSizes, int seeds, Settings settings)
    implements Benchmarks.Experiment {
  private static final List<Integer> VERTICES_PER_AGENT = List.of(5, 10, 15);
  private static final List<String> COLUMNS =
      List.of(
          "profile",
          "rho",
          "agents",
          "instances",
          "unfinished",
          "callMeanMs",
          "callMaxMs",
          "completionRatio",
          "precomputeSeconds",
          "planningSeconds",
          "serviceMean",
          "series");

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public int steps() {
    return VERTICES_PER_AGENT.size() * fleetSizes.size() * seeds;
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    int leftOut = 0;
    for (int rho : VERTICES_PER_AGENT) {
      for (int agents : fleetSizes) {
        List<Summary> improved = new ArrayList<>();
        List<Summary> published = new ArrayList<>();
        for (int seed = 0; seed < seeds; seed++) {
          String name = agents + " agents, rho " + rho + ", seed " + (settings.seed() + seed);
          Instance instance = runner.paperInstance(agents, rho, settings.seed() + seed);
          Summary summary = runner.run(name, instance, settings);
          if (summary.completed() == summary.tasks()) {
            improved.add(summary);
            published.add(
                runner.run(name, instance, Settings.of(Profile.PAPER).withSeed(settings.seed())));
          }
          progress.run();
        }
        leftOut += seeds - improved.size();
        rows.add(row("default", rho, agents, improved));
        rows.add(row("paper", rho, agents, published));
      }
    }
    return new Report.Section(
        "The paper's experiment",
        List.of(
            leftOut
                + " of "
                + steps()
                + " instances are left out as infeasible: the default profile ended with blocked tasks.",
            "Figures are means over the seeds; the worst call is the worst of all. 'unfinished' counts runs that left tasks undone."),
        new Table(COLUMNS, rows),
        List.of(
            chart("Mean call", "callMeanMs"),
            chart("Worst call", "callMaxMs"),
            chart("Completed over released", "completionRatio"),
            chart("Precomputation", "precomputeSeconds"),
            chart("All calls together", "planningSeconds"),
            chart("Service time", "serviceMean")));
  }

  private static Report.Chart chart(String title, String column) {
    return new Report.Chart(title, "agents", column, "series");
  }

  private static Map<String, Object> row(String profile, int rho, int agents, List<Summary> runs) {
    Map<String, Object> row =
        new HashMap<>(
            Map.of(
                "profile",
                profile,
                "rho",
                rho,
                "agents",
                agents,
                "series",
                profile + ", rho " + rho,
                "instances",
                runs.size()));
    row.put("unfinished", runs.stream().filter(run -> run.completed() < run.tasks()).count());
    row.put("callMaxMs", runs.stream().mapToDouble(Summary::callMaxMs).max().orElse(Double.NaN));
    for (String figure : COLUMNS) {
      row.computeIfAbsent(
          figure,
          key ->
              runs.stream()
                  .mapToDouble(run -> requireNonNull(run.figures().get(key)).doubleValue())
                  .average()
                  .orElse(Double.NaN));
    }
    return row;
  }
}
