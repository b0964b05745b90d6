package org.cplp.bench.internal;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Visit;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;

/**
 * Shows what a call's cost depends on, by making one thing ten times as large at a time. It feeds a
 * site as a live system would and records no plan, so that the heap measured is the site's own.
 */
record ScalingExperiment(BenchmarkRunner runner, int agents, Settings settings)
    implements Benchmarks.Experiment {
  private static final int RHO = 10;
  private static final double RATE = 0.05;
  private static final int SECONDS = 200;
  private static final int OVERLOAD = 20;

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public int steps() {
    return 5;
  }

  @Override
  public Report.Section run(Runnable progress) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Load load :
        List.of(
            new Load("warm-up", agents, 3 * SECONDS, RATE, false),
            new Load("base", agents, SECONDS, RATE, false),
            new Load("ten times the agents", 10 * agents, SECONDS, RATE, false),
            new Load("ten times as long", agents, 10 * SECONDS, RATE, false),
            new Load("overload with jobs", agents, SECONDS, OVERLOAD * RATE / 4, true))) {
      rows.add(measure(load));
      progress.run();
    }
    return new Report.Section(
        "What a call's cost depends on",
        List.of(
            "The heap is measured after a collection, with the site open, when the last task is released."),
        new Table(
            List.of(
                "load",
                "agents",
                "seconds",
                "tasks",
                "completed",
                "waiting",
                "microsPerTask",
                "callMaxMs",
                "heapMB"),
            rows.subList(1, rows.size())),
        List.of(
            new Report.Chart("Planning time per task released", "load", "microsPerTask", "agents"),
            new Report.Chart("Heap", "load", "heapMB", "agents")));
  }

  private Map<String, Object> measure(Load load) {
    Instance instance =
        runner.paperInstance(load.agents(), RHO, settings.seed()).withTasks(List.of());
    int vertices = instance.roadmap().vertexCount();
    int tasks = (int) (load.rate() * load.agents() * load.seconds());
    Random random = new Random(settings.seed());
    DoubleSummaryStatistics calls = new DoubleSummaryStatistics();
    try (Site site = runner.sites().open(instance, settings)) {
      site.addListener(
          new SiteListener() {
            @Override
            public void callEnded(double seconds, boolean discarded) {
              calls.accept(seconds);
            }
          });
      for (int task = 0; task < tasks; task++) {
        double release = (double) load.seconds() * task / tasks;
        site.submit(
            load.jobs()
                ? Job.through(release, random.nextInt(vertices), random.nextInt(vertices))
                : new Visit(random.nextInt(vertices), release));
        site.advanceTo(release);
      }
      ManagementFactory.getMemoryMXBean().gc();
      double heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
      return Map.of(
          "load",
          load.name(),
          "agents",
          load.agents(),
          "seconds",
          load.seconds(),
          "tasks",
          tasks,
          "completed",
          site.status().completed(),
          "waiting",
          site.status().waiting(),
          "microsPerTask",
          1e6 * calls.getSum() / tasks,
          "callMaxMs",
          1000 * calls.getMax(),
          "heapMB",
          heap);
    }
  }

  private record Load(String name, int agents, int seconds, double rate, boolean jobs) {}
}
