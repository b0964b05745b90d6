package org.cplp.runs.planning;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.runs.Runs;

/** Random runs under random settings, each judged by the verifier. */
class WholeRunProperties {
  @Property(tries = 60, seed = "31")
  void plansHoldUnderAnySettings(@ForAll long seed, @ForAll Profile profile) {
    Random random = new Random(seed);
    Fleet fleet = new Fleet(0.3 + random.nextDouble(), 0.5 + 2 * random.nextDouble());
    int agents = 1 + random.nextInt(12);
    Roadmap roadmap =
        random.nextBoolean()
            ? Runs.GENERATOR.randomRoadmap(12 * agents + 10, seed)
            : Runs.GENERATOR.warehouse(1, 2);
    Instance instance =
        Runs.GENERATOR.populate(
            roadmap,
            fleet,
            new Workload(
                agents, 30, 50 * random.nextDouble(), random.nextDouble(), random.nextInt(3)),
            seed);
    double lookahead = random.nextInt(3) * 0.4;
    Settings settings =
        Settings.of(profile)
            .withSeed(seed)
            .withLookahead(lookahead)
            .withBudget(profile == Profile.PAPER ? 3000 : 100_000)
            .withService(ServiceKind.ASSIGNMENT, random.nextBoolean() ? "earliest" : "matching");
    Run run =
        Runs.run(
            instance,
            random.nextBoolean() ? settings : settings.withHorizon(0.5 + 5 * random.nextDouble()));
    assertTrue(run.summary().completed() > 0);
    assertTrue(
        run.plan().tasks().stream()
            .allMatch(
                task -> task.status() == TaskState.Status.COMPLETED || !task.reason().isEmpty()));
    assertTrue(
        departures(run, POSITIVE_INFINITY).stream()
            .allMatch(move -> move.time() >= instance.tasks().get(0).release() + lookahead));
  }

  @Property(tries = 12, seed = "32")
  void runsRepeatExactlyAndAreBlindToUnreleasedTasks(@ForAll long seed, @ForAll Profile profile) {
    Instance whole = Runs.random(15, 90, seed);
    Settings settings = Settings.of(profile).withLookahead(0.5).withBudget(20_000);
    Run run = Runs.run(whole, settings);
    assertEquals(run.plan(), Runs.run(whole, settings).plan());
    double known = whole.tasks().get(45).release() + 0.5;
    assertEquals(
        departures(run, known),
        departures(Runs.run(whole.withTasks(whole.tasks().subList(0, 45)), settings), known));
  }

  @Property(tries = 25, seed = "33")
  void aVisitIsCompletedByWhicheverAgentIsThereFirst(@ForAll long seed, @ForAll Profile profile) {
    Instance instance = Runs.random(8, 120, seed);
    Run run = Runs.run(instance, Settings.of(profile).withBudget(20_000));
    for (int number = 0; number < instance.tasks().size(); number++) {
      Visit visit = (Visit) instance.tasks().get(number);
      double first = POSITIVE_INFINITY;
      for (List<Waypoint> path : run.plan().paths()) {
        for (int i = 0; i < path.size(); i++) {
          boolean waits = i + 1 < path.size() && path.get(i + 1).vertex() == path.get(i).vertex();
          double leaves =
              i + 1 == path.size() ? POSITIVE_INFINITY : path.get(waits ? i + 1 : i).time();
          if (path.get(i).vertex() == visit.vertex() && leaves >= visit.release()) {
            first = Math.min(first, Math.max(visit.release(), path.get(i).time()));
          }
        }
      }
      assertEquals(
          first,
          run.plan().tasks().get(number).stopTimes().stream()
              .findFirst()
              .orElse(POSITIVE_INFINITY));
    }
  }

  private static List<Waypoint> departures(Run run, double before) {
    return run.plan().paths().stream()
        .flatMap(
            path ->
                IntStream.range(1, path.size())
                    .filter(i -> path.get(i).vertex() != path.get(i - 1).vertex())
                    .mapToObj(i -> new Waypoint(path.get(i).vertex(), path.get(i - 1).time())))
        .filter(move -> move.time() < before)
        .toList();
  }
}
