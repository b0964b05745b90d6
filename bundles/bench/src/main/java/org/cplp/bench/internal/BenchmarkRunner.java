package org.cplp.bench.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.simulation.Summary;
import org.cplp.api.simulation.Verifier;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Sites;

/** Makes the runs of a benchmark, and verifies every plan. */
record BenchmarkRunner(
    Generator generator,
    Simulator simulator,
    Verifier verifier,
    Sites sites,
    Consumer<String> warn) {
  Summary run(String name, Instance instance, Settings settings) {
    return run(name, instance, settings, POSITIVE_INFINITY);
  }

  Summary run(String name, Instance instance, Settings settings, double until) {
    return plan(name, instance, settings, until).summary();
  }

  Run plan(String name, Instance instance, Settings settings, double until) {
    return plan(name, instance, settings, () -> until, state -> {});
  }

  /** The same with a limit that may move, as {@code changes} hears the states of tasks. */
  Run plan(
      String name,
      Instance instance,
      Settings settings,
      DoubleSupplier until,
      Consumer<TaskState> changes) {
    Run run =
        simulator.run(
            instance,
            settings,
            until,
            new SiteListener() {
              @Override
              public void taskChanged(int task, TaskState state) {
                changes.accept(state);
              }

              @Override
              public void notice(String message) {
                warn.accept(name + ": " + message);
              }
            });
    verifier
        .violation(instance, run.plan(), settings.isByPrecedence())
        .ifPresent(
            rule -> {
              throw new IllegalStateException(name + ": the plan breaks a rule: " + rule);
            });
    return run;
  }

  /** Returns an instance of the paper's experiment: 0.05 visits per agent and second for 200 s. */
  Instance paperInstance(int agents, int rho, long seed) {
    return generator.populate(
        generator.randomRoadmap(agents * rho, seed),
        new Fleet(1, 1),
        new Workload(agents, 10 * agents, 200, 0, 0),
        seed);
  }

  /** Runs each profile for a while, so that the first measurement does not pay for compilation. */
  void warmUp() {
    for (Profile profile : Profile.values()) {
      run("warm-up", paperInstance(150, 10, 0), Settings.of(profile));
    }
  }
}
