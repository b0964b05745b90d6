package org.cplp.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Settings;

/** Runs one site's tasks with more and more robots, to find how many are enough. */
record FleetSizing(
    BenchmarkRunner runner, Instance site, Settings settings, Benchmarks.SizingProgress progress) {
  /** The sweep ends after this many sizes in a row that gain less than this share. */
  private static final int FRUITLESS_SIZES = 2;

  private static final double LEAST_GAIN = 0.05;

  List<Report.Section> run(List<Integer> sizes) {
    if (site.tasks().isEmpty()) {
      throw new InvalidInputException(
          "there are no tasks to size a fleet for; give --task-file or --tasks");
    }
    if (site.tasks().stream().anyMatch(task -> task.agent().isPresent())) {
      runner
          .warn()
          .accept("jobs that are pinned to a robot are open to all here, since the robots change");
    }
    List<FleetTrial> trials = new ArrayList<>();
    if (sizes.isEmpty()) {
      sweep(trials);
    } else {
      // A fleet that has no room is refused before any is run.
      for (Instance instance : sizes.stream().distinct().sorted().map(this::withSize).toList()) {
        trials.add(measure(instance, trials));
      }
    }
    SizingAnswer answer = SizingAnswer.of(trials);
    return List.of(sizes(trials, answer.notes()), busiest(answer.chosen()));
  }

  /** Grows the fleet by about a third at a time. */
  private void sweep(List<FleetTrial> trials) {
    trials.add(measure(withSize(1), trials));
    for (int size = 2, fruitless = 0;
        fruitless < FRUITLESS_SIZES || size <= site.fleet().types().size();
        size += Math.max(1, size / 3)) {
      Instance larger;
      try {
        larger = withSize(size);
      } catch (InvalidInputException noRoom) {
        runner.warn().accept("the sweep ends here: " + noRoom.getMessage());
        break;
      }
      FleetTrial best = Collections.min(trials, FleetTrial.BY_MERIT);
      FleetTrial trial = measure(larger, trials);
      trials.add(trial);
      fruitless = gains(trial, best) ? 0 : fruitless + 1;
    }
  }

  private static boolean gains(FleetTrial trial, FleetTrial best) {
    Summary own = trial.summary();
    Summary theirs = best.summary();
    return own.completed() > theirs.completed()
        || (own.completed() == theirs.completed()
            && (own.missedDeadlines() < theirs.missedDeadlines()
                || (best.backlog().grows() && !trial.backlog().grows())
                || own.serviceMean() < (1 - LEAST_GAIN) * theirs.serviceMean()));
  }

  private Instance withSize(int size) {
    return runner.generator().withFleetSize(site, size, settings.seed());
  }

  private FleetTrial measure(Instance instance, List<FleetTrial> smaller) {
    String name = FleetTrial.robots(instance.agents().size());
    progress.trialBegins(name);
    TrialWatch watch = new TrialWatch(smaller, progress);
    Run run = runner.plan(name, instance, settings, watch::until, watch::taskChanged);
    List<TaskState> states = run.plan().tasks();
    FleetTrial trial =
        new FleetTrial(
            run.summary(),
            new Usage(instance, run),
            Backlog.of(instance, run.plan()),
            IntStream.range(0, states.size())
                .filter(task -> states.get(task).status() == TaskState.Status.COMPLETED)
                .mapToObj(task -> states.get(task).completionTime(instance.tasks().get(task)))
                .sorted()
                .toList(),
            // A run that ends by itself leaves no task open: it blocks what is left.
            states.stream().anyMatch(state -> state.status() == TaskState.Status.OPEN));
    progress.trialEnded(trial.describe());
    return trial;
  }

  private static Report.Section sizes(List<FleetTrial> trials, List<String> notes) {
    List<Map<String, Object>> rows =
        trials.stream()
            .map(
                trial ->
                    Map.<String, Object>of(
                        "site", "this site",
                        "agents", trial.summary().agents(),
                        "completed", trial.summary().completed(),
                        "serviceMean", trial.summary().serviceMean(),
                        "serviceMax", trial.summary().serviceMax(),
                        "missedDeadlines", trial.summary().missedDeadlines(),
                        "tasksPerHour", 3600 * trial.summary().throughput(),
                        "driving", trial.usage().driving(),
                        "onJobs", trial.usage().onJobs(),
                        "shortfall", trial.shortfall()))
            .toList();
    return new Report.Section(
        "How many robots",
        notes,
        new Table(
            List.of(
                "site",
                "agents",
                "completed",
                "serviceMean",
                "serviceMax",
                "missedDeadlines",
                "tasksPerHour",
                "driving",
                "onJobs",
                "shortfall"),
            rows),
        List.of(
            new Report.Chart("Mean service time, in seconds", "agents", "serviceMean", "site"),
            new Report.Chart("Tasks an hour", "agents", "tasksPerHour", "site"),
            new Report.Chart(
                "Share of the robots' time spent driving", "agents", "driving", "site")));
  }

  private static Report.Section busiest(FleetTrial chosen) {
    List<Map<String, Object>> rows = chosen.usage().busiest();
    List<String> notes =
        rows.stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("kind"),
                    row -> row,
                    (first, later) -> first,
                    LinkedHashMap::new))
            .values()
            .stream()
            .map(
                row ->
                    String.format(
                        Locale.ROOT,
                        "The busiest %s is \"%s\", occupied %.0f%% of the time.",
                        row.get("kind"),
                        row.get("name"),
                        100 * (Double) requireNonNull(row.get("occupied"))))
            .toList();
    return new Report.Section(
        "The busiest places, with " + chosen.name(),
        notes,
        new Table(List.of("kind", "name", "occupied"), rows),
        List.of(new Report.Chart("Share of the time occupied", "name", "occupied", "kind")));
  }
}
