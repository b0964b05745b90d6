package org.cplp.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Settings;

/** Runs one site's tasks with more and more robots, to find how many are enough. */
record FleetSizing(BenchmarkRunner runner, Instance site, Settings settings) {
  /** A fleet is enough if its mean service time is within this share of the best. */
  private static final double GOOD_ENOUGH = 0.15;

  /** The sweep ends after this many sizes in a row that gain less than this share. */
  private static final int FRUITLESS_SIZES = 2;

  private static final double LEAST_GAIN = 0.03;

  private record Result(Summary summary, Usage usage) {}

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
    List<Result> results =
        sizes.isEmpty()
            ? sweep()
            : sizes.stream().distinct().sorted().map(size -> measure(withSize(size))).toList();
    int most = results.stream().mapToInt(result -> result.summary.completed()).max().orElseThrow();
    List<Result> complete =
        results.stream().filter(result -> result.summary.completed() == most).toList();
    Result best =
        Collections.min(
            complete, Comparator.comparingDouble(result -> result.summary.serviceMean()));
    Result enough =
        complete.stream()
            .filter(
                result ->
                    result.summary.serviceMean() <= (1 + GOOD_ENOUGH) * best.summary.serviceMean())
            .findFirst()
            .orElse(best);
    List<String> notes = new ArrayList<>();
    notes.add(
        most == 0
            ? "No fleet completes any task; 'cplp run' says why."
            : String.format(
                Locale.ROOT,
                "%d robots are enough: a task takes %.1f s on average, within 15%% of the best, which is %.1f s with %d robots.",
                enough.summary.agents(),
                enough.summary.serviceMean(),
                best.summary.serviceMean(),
                best.summary.agents()));
    if (most > 0 && most < site.tasks().size()) {
      notes.add(
          "No fleet completes more than "
              + most
              + " of the "
              + site.tasks().size()
              + " tasks; 'cplp run' says why.");
    }
    if (most > 0 && enough.equals(results.get(results.size() - 1))) {
      notes.add("That is the largest fleet tried, so more robots may still help.");
    }

    return List.of(sizes(results, notes), busiest(enough));
  }

  /** Grows the fleet by about a third at a time. */
  private List<Result> sweep() {
    List<Result> results = new ArrayList<>(List.of(measure(withSize(1))));
    Summary best = results.get(0).summary;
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
      results.add(measure(larger));
      Summary last = results.get(results.size() - 1).summary;
      boolean gains =
          last.completed() > best.completed()
              || (last.completed() == best.completed()
                  && last.serviceMean() < (1 - LEAST_GAIN) * best.serviceMean());
      fruitless = gains ? 0 : fruitless + 1;
      best = gains ? last : best;
    }
    return results;
  }

  private Instance withSize(int size) {
    return runner.generator().withFleetSize(site, size, settings.seed());
  }

  private Result measure(Instance instance) {
    Run run =
        runner.plan(
            instance.agents().size() + " robots", instance, settings, Double.POSITIVE_INFINITY);
    return new Result(run.summary(), new Usage(instance, run));
  }

  private static Report.Section sizes(List<Result> results, List<String> notes) {
    List<Map<String, Object>> rows =
        results.stream()
            .map(
                result ->
                    Map.<String, Object>of(
                        "site",
                        "this site",
                        "agents",
                        result.summary.agents(),
                        "completed",
                        result.summary.completed(),
                        "serviceMean",
                        result.summary.serviceMean(),
                        "serviceMax",
                        result.summary.serviceMax(),
                        "missedDeadlines",
                        result.summary.missedDeadlines(),
                        "tasksPerHour",
                        3600 * result.summary.throughput(),
                        "driving",
                        result.usage.driving(),
                        "onJobs",
                        result.usage.onJobs()))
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
                "onJobs"),
            rows),
        List.of(
            new Report.Chart("Mean service time, in seconds", "agents", "serviceMean", "site"),
            new Report.Chart("Tasks an hour", "agents", "tasksPerHour", "site"),
            new Report.Chart(
                "Share of the robots' time spent driving", "agents", "driving", "site")));
  }

  private static Report.Section busiest(Result enough) {
    List<Map<String, Object>> rows = enough.usage.busiest();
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
        "The busiest places, with " + enough.summary.agents() + " robots",
        notes,
        new Table(List.of("kind", "name", "occupied"), rows),
        List.of(new Report.Chart("Share of the time occupied", "name", "occupied", "kind")));
  }
}
