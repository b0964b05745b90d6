package org.cplp.runs.rules;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.motion.MotionRule;
import org.cplp.api.motion.MotionState;
import org.cplp.api.motion.MotionState.Motion;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.BlindPlanner;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.window.internal.PibtWindowPlanner;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.precompute.internal.SweptPrecomputation;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that no search and no check has heard of are obeyed, and enforced. Cells are 3 m apart. */
class AddedRuleTest {
  private static final Settings AT_ONCE = Runs.DEFAULT.withLookahead(0);

  /** A loaded robot is too tall for one vertex. */
  private record LowDoor(Roadmap roadmap, int door) implements MotionRule {
    @Override
    public String reason() {
      return "for the low door, with a load";
    }

    @Override
    public double earliestDeparture(MotionState state, int edge) {
      return state.isLoaded() && roadmap.target(edge) == door ? POSITIVE_INFINITY : state.time();
    }
  }

  /** A robot that has rested or served a stop sounds its horn for 2 s before it drives off. */
  private record Horn() implements MotionRule {
    @Override
    public String reason() {
      return "before it has sounded its horn";
    }

    @Override
    public double preparationSeconds(MotionState state, int edge) {
      return state.motion() == Motion.ROLLING ? 0 : 2;
    }
  }

  private record NoStopping(int vertex) implements MotionRule {
    @Override
    public String reason() {
      return "in front of the fire door";
    }

    @Override
    public boolean allowsStaying(int asked) {
      return asked != vertex;
    }
  }

  /** No loaded robot departs before this time. */
  private record Curfew(double end) implements MotionRule {
    @Override
    public String reason() {
      return "during the curfew";
    }

    @Override
    public double earliestDeparture(MotionState state, int edge) {
      return state.isLoaded() ? end : state.time();
    }
  }

  private final Sketch sketch = new Sketch();
  private final WiredServices wired = new WiredServices();

  @AfterEach
  void close() {
    wired.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEmptyRobotTakesTheLowDoorAndALoadedOneGoesRound(boolean late) {
    Instance site = thereAndBack();

    Run run = complete(site, this::lowDoor, late ? AT_ONCE.withDelay(0.5) : AT_ONCE);

    assertEquals(List.of("0,0", "1,0", "2,0", "2,1", "1,1", "0,1", "0,0"), verticesOf(run, site));
  }

  @Test
  void aPlanThatTakesALoadThroughTheLowDoorIsRefused() {
    assertRefused(
        thereAndBack(),
        this::lowDoor,
        "leaves \"2,0\" at time 7.000, for the low door, with a load");
  }

  @Test
  void aRobotSoundsItsHornAtTheStartAndAfterAStopButNotOnTheWay() {
    Run run = complete(thereAndBack(), roadmap -> new Horn(), AT_ONCE);

    assertEquals(List.of(8.0, 17.0), run.plan().tasks().get(0).stopTimes());
  }

  @Test
  void aPlanWithoutTheHornIsRefused() {
    assertRefused(
        sketch.lane(0, 0, 3, 0).agent(0, 0).send(0, 2, 0).build(),
        roadmap -> new Horn(),
        "before it has sounded its horn");
  }

  @Test
  void aRobotDrivesOnFromAStopWhereItMayNotStay() {
    Instance site = sketch.lane(0, 0, 3, 0).agent(0, 0).send(0, 2, 0).build();

    Run run = complete(site, roadmap -> new NoStopping(sketch.at(2, 0)), AT_ONCE);

    assertEquals(6, Runs.served(run, 0), 1e-9);
    assertNotEquals(sketch.at(2, 0), Runs.lastVertex(run, 0));
  }

  @Test
  void aPlanThatEndsWhereNoRobotMayStayIsRefused() {
    assertRefused(
        sketch.lane(0, 0, 3, 0).agent(0, 0).send(0, 2, 0).build(),
        roadmap -> new NoStopping(sketch.at(2, 0)),
        "and then rests in front of the fire door");
  }

  @Test
  void theWindowsOfAFullFloorObeyARuleToo() {
    Roadmap floor = DenseSites.floor(new Random(5), 10, false, 0);
    Instance site =
        Runs.GENERATOR.populate(floor, new Fleet(1, 1), new Workload(30, 90, 1, 1, 0), 5);
    PibtWindowPlanner pibt = new PibtWindowPlanner();
    List<Double> windows = new ArrayList<>();
    WindowPlanner counting =
        (request, draft) -> {
          windows.add(request.start());
          return pibt.plan(request, draft);
        };
    wired.plugIn(ServiceKind.WINDOW_PLANNER, "counting", counting);

    Run run = complete(site, roadmap -> new Curfew(20), AT_ONCE);

    assertTrue(windows.stream().filter(start -> start < 20).count() > 3, windows.toString());
    int early = 0;
    for (int number = 0; number < site.tasks().size(); number++) {
      TaskState job = run.plan().tasks().get(number);
      double picked = job.stopTimes().get(0);
      if (picked < 20) {
        early++;
        int pick = site.tasks().get(number).stops().get(0).vertex();
        Waypoint next =
            run.plan().paths().get(job.agent().orElseThrow()).stream()
                .filter(point -> point.time() > picked && point.vertex() != pick)
                .findFirst()
                .orElseThrow();
        assertTrue(next.time() > 23 - 1e-6, "a move of 3 s ended at " + next);
      }
    }
    assertTrue(early > 5, early + " jobs began during the curfew");
  }

  @Test
  void aPlannerSeesTheLoadAndTheMotionOfItsOwnMovesAndOfTheirRollback() {
    Instance site = thereAndBack();
    List<String> seen = new ArrayList<>();
    PrioritizedPlanner watching =
        (request, draft) -> {
          Runnable look =
              () ->
                  seen.add(draft.state(0).motion() + (draft.state(0).isLoaded() ? " loaded" : ""));
          IntConsumer drive =
              x ->
                  draft.move(
                      0,
                      site.roadmap().edgeBetween(draft.endVertex(0), sketch.at(x, 0)),
                      draft.endTime(0));
          int mark = draft.mark();
          look.run();
          IntStream.of(1, 2).forEach(drive);
          look.run();
          draft.hold(0, draft.endTime(0) + 1);
          look.run();
          IntStream.of(1, 0).forEach(drive);
          look.run();
          draft.hold(0, draft.endTime(0) + 1);
          look.run();
          draft.rollback(mark + 4);
          look.run();
          draft.rollback(mark);
          look.run();
          return new BlindPlanner().plan(request, draft);
        };

    Runs.assertAllCompleted(
        wired.plugIn(ServiceKind.PRIORITIZED_PLANNER, "watching", watching).run(site, AT_ONCE));

    assertEquals(
        List.of(
            "RESTING",
            "ROLLING",
            "STOPPED loaded",
            "ROLLING loaded",
            "STOPPED",
            "ROLLING loaded",
            "RESTING"),
        seen);
  }

  /** A job from the far end of a ring back to the robot's start. The short way is by 1,0. */
  private Instance thereAndBack() {
    sketch.lane(0, 0, 2, 0, 2, 1, 0, 1, 0, 0).agent(0, 0);
    return sketch.task(Job.through(0, sketch.at(2, 0), sketch.at(0, 0)).withDwell(1)).build();
  }

  private MotionRule lowDoor(Roadmap roadmap) {
    return new LowDoor(roadmap, sketch.at(1, 0));
  }

  private Run run(Instance site, Function<Roadmap, MotionRule> rule, Settings settings) {
    Precomputation inner =
        settings.isByPrecedence() ? new SweptPrecomputation() : new ExactPrecomputation();
    wired.plugIn(ServiceKind.PRECOMPUTE, "ruled", new RuledPrecomputation(inner, rule));
    Run run = wired.run(site, settings.withService(ServiceKind.PRECOMPUTE, "ruled"));
    Runs.assertAllCompleted(run);
    return run;
  }

  private Run complete(Instance site, Function<Roadmap, MotionRule> rule, Settings settings) {
    Run run = run(site, rule, settings);
    assertEquals(List.of(), wired.log());
    return run;
  }

  /** The blind planner is set aside, and the built-in ones finish the job. */
  private void assertRefused(Instance site, Function<Roadmap, MotionRule> rule, String words) {
    wired.plugIn(
        ServiceKind.PRIORITIZED_PLANNER, "blind", (PrioritizedPlanner) new BlindPlanner()::plan);
    run(site, rule, AT_ONCE);

    assertEquals(1, wired.log().size(), wired.log().toString());
    assertTrue(wired.log().get(0).contains(words), wired.log().get(0));
  }

  private static List<String> verticesOf(Run run, Instance site) {
    List<String> names = new ArrayList<>();
    for (Waypoint point : run.plan().paths().get(0)) {
      String name = site.roadmap().name(point.vertex());
      if (names.isEmpty() || !names.get(names.size() - 1).equals(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
