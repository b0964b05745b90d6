package org.cplp.orchestrator.internal.execution.revision;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Route;
import org.cplp.orchestrator.internal.execution.Preparations;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/** Turns a revised route into steps, with the stops of the horizon that it replaces. */
final class RouteSteps {
  /** A stay may be this many seconds too short, since its times are long sums. */
  private static final double ROUNDING = 2e-6;

  /**
   * @param preparation the seconds of turning, or the like, just before a move
   */
  private record Prepared(Step step, double preparation) {}

  private final SiteState state;
  private final MotionModel model;
  private final int agent;
  private final Deque<Step> stops = new ArrayDeque<>();
  private final List<Prepared> steps = new ArrayList<>();
  private MotionState robot;

  private RouteSteps(SiteState state, int agent, MotionState start) {
    this.state = state;
    this.agent = agent;
    model = state.plans().conditions().motion();
    robot = start;
    state.plans().of(agent).tentative().stream()
        .map(PlanStep::step)
        .filter(Step::isStop)
        .forEach(stops::add);
  }

  /**
   * Returns nothing if the route breaks a rule of motion. A search knows the load of only one job,
   * and a horizon may hold several.
   *
   * @param start the robot where its released steps end
   */
  static Optional<RouteSteps> of(SiteState state, Route route, MotionState start) {
    RouteSteps steps = new RouteSteps(state, route.agent(), start);
    return steps.follow(route) ? Optional.of(steps) : Optional.empty();
  }

  /** Makes these steps the agent's horizon, with the turns and the stays on chargers among them. */
  void replaceHorizon() {
    AgentPlan plan = state.plans().of(agent);
    // A turn that is released or done shows in the heading only with the move after it.
    int facedEdge =
        plan.withdrawAfter(plan.bindingCount()).stream()
            .filter(old -> old.isMove() || old.step().kind() == Step.Kind.TURN)
            .mapToInt(PlanStep::edge)
            .findFirst()
            .orElse(-1);
    // By precedence only steps count for the battery, and not the wait so far.
    plan.countCharging(0, plan.end().free());
    for (Prepared next : steps) {
      if (next.step().isMove()) {
        int edge = next.step().edgeOn(state.roadmap());
        double turn = edge == facedEdge ? 0 : next.preparation();
        Extension move =
            new Extension(agent, edge, next.step().begin(), turn, plan.end(), plan.end());
        Preparations.before(move, plan.end(), state).forEach(plan::append);
        facedEdge = -1;
      }
      plan.append(next.step());
    }
  }

  private boolean follow(Route route) {
    for (int move = 0; move < route.moveCount(); move++) {
      int edge = route.edge(move);
      double departure = route.departure(move);
      serveWhile(
          served -> served.time() + model.preparationSeconds(served, edge) <= departure + ROUNDING);
      if (model.refusal(robot, edge, departure).isPresent()) {
        return false;
      }
      double arrival = departure + state.map().network().duration(edge);
      steps.add(
          new Prepared(
              Step.move(robot.vertex(), state.roadmap().target(edge), departure, arrival),
              model.preparationSeconds(robot, edge)));
      model.drive(robot, edge, departure, arrival);
    }
    serveWhile(served -> true);
    return stops.isEmpty();
  }

  /** Serves the next stops where the robot is, as long as there is time after each. */
  private void serveWhile(Predicate<MotionState> leavesTime) {
    while (!stops.isEmpty() && stops.getFirst().target() == robot.vertex()) {
      Step stop = stops.getFirst();
      MotionState served = robot.copy();
      model.serve(served, new Stop(stop.target(), stop.duration()));
      served.setJob(
          List.of(),
          stop.stop() + 1 < requireNonNull(state.tasks().get(stop.task())).stops().size());
      if (!leavesTime.test(served)) {
        return;
      }
      steps.add(new Prepared(stops.removeFirst().at(robot.time()), 0));
      robot = served;
    }
  }
}
