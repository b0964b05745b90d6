package org.cplp.orchestrator.internal.execution.revision;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.LearnedPace;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * Looks for quicker ways through the robots' horizons: the same stops and the same end, by any
 * route and in any order that the other robots' steps leave free. So no one is made later.
 */
final class RouteRevision {
  /** Seconds that a robot must gain for its horizon to change. */
  private static final double LEAST_GAIN = 0.5;

  /** Search steps for one robot. Most searches fail, and a revision makes one for nearly each. */
  private static final int BUDGET = 5000;

  private record JobInHand(List<Stop> stopsLeft, boolean isLoaded) {}

  private final SiteState state;
  private final Roadmap roadmap;
  private final DraftPlans draft;
  private final RouteSearch search;

  /**
   * @param draft holds the committed plans, and takes the routes that are found
   */
  RouteRevision(SiteState state, DraftPlans draft, RouteSearch search) {
    this.state = state;
    this.draft = draft;
    this.search = search;
    roadmap = state.roadmap();
  }

  /** Gives the agent's plan a quicker horizon, and returns whether there was one. */
  boolean improve(int agent) {
    AgentPlan plan = state.plans().of(agent);
    if (!plan.hasTentative() || secondsHeldUp(agent, plan) < LEAST_GAIN) {
      return false;
    }
    PlanEnd start = plan.bindingEnd().chargingOnceFree();
    JobInHand job = jobAtStart(agent, plan);
    Optional<Route> route = find(agent, plan, start, job).filter(found -> isBetter(found, plan));
    Optional<RouteSteps> steps =
        route.flatMap(
            found ->
                RouteSteps.of(
                    state,
                    found,
                    state
                        .plans()
                        .conditions()
                        .stateAt(start, start.free())
                        .setMotion(MotionState.Motion.RESTING)
                        .setJob(List.of(), job.isLoaded())));
    if (steps.isEmpty()) {
      return false;
    }
    draft.withdraw(agent, plan.tentative());
    draft.beginProposal();
    draft.append(route.orElseThrow());
    draft.endProposal(true);
    steps.get().replaceHorizon();
    return true;
  }

  /** Returns what the robot loses on its horizon, to other robots and to slow lanes. */
  private double secondsHeldUp(int agent, AgentPlan plan) {
    double factor = state.plans().pace().factor(agent);
    double seconds = plan.end().free() - plan.bindingEnd().free();
    for (PlanStep step : plan.tentative()) {
      seconds -= step.step().duration() * (step.isMove() ? factor : 1);
    }
    return seconds;
  }

  /** Returns the job that the robot has where its released steps end, or begins next. */
  private JobInHand jobAtStart(int agent, AgentPlan plan) {
    int first = plan.firstTentative(step -> step.step().isStop());
    if (first < 0) {
      TaskEntry carried = state.tasks().carriedBy(agent);
      return new JobInHand(carried == null ? List.of() : carried.stopsLeft(), carried != null);
    }
    Step stop = plan.step(first).step();
    List<Stop> stops = stopsOfJob(stop);
    return new JobInHand(stops.subList(stop.stop(), stops.size()), stop.stop() > 0);
  }

  private List<Stop> stopsOfJob(Step stop) {
    return requireNonNull(state.tasks().get(stop.task())).stops();
  }

  private Optional<Route> find(int agent, AgentPlan plan, PlanEnd start, JobInHand job) {
    List<Stop> stops = stopsOf(plan);
    double toSpare = costOf(plan) - LEAST_GAIN - start.free() - secondsAlone(start.vertex(), stops);
    if (toSpare < 0) {
      return Optional.empty();
    }
    int end = plan.end().vertex();
    LearnedPace pace = state.plans().pace();
    RouteQuery query =
        new RouteQuery(agent, stops)
            .restingWhere((vertex, arrival) -> vertex == end)
            .restingOnBends()
            .keepingReserve()
            .losing(edge -> pace.lostSeconds(agent, edge, draft.network().duration(edge)))
            .delayedAtMost(toSpare);
    try {
      return draft.asIfEndingAt(
          agent,
          start,
          job.stopsLeft(),
          job.isLoaded(),
          () -> search.find(draft, query, new Budget(BUDGET)));
    } catch (RuntimeException e) {
      // The route that it has still holds.
      state
          .events()
          .notice(
              "the search failed for robot "
                  + state.names().agent(agent)
                  + ", which keeps its route: "
                  + e);
      return Optional.empty();
    }
  }

  /** Returns what any route must do: the stops, the stays on chargers, the visits, and the end. */
  private List<Stop> stopsOf(AgentPlan plan) {
    List<Stop> stops = new ArrayList<>();
    Set<Integer> visited = new HashSet<>();
    for (PlanStep planned : plan.tentative()) {
      Step step = planned.step();
      if (step.isStop()) {
        stops.add(new Stop(step.target(), stopsOfJob(step).get(step.stop()).dwell()));
      } else if (step.kind() == Step.Kind.CHARGE) {
        stops.add(new Stop(step.target(), step.duration()));
      } else if (step.isMove()
          && !state.tasks().visitsAt(step.target()).isEmpty()
          && visited.add(step.target())) {
        stops.add(new Stop(step.target(), 0));
      }
    }
    if (stops.isEmpty() || stops.get(stops.size() - 1).vertex() != plan.end().vertex()) {
      stops.add(new Stop(plan.end().vertex(), 0));
    }
    return stops;
  }

  private double secondsAlone(int origin, List<Stop> stops) {
    double seconds = 0;
    int at = origin;
    for (Stop stop : stops) {
      seconds += draft.travelTimes().to(stop.vertex()).time(at) + stop.dwell();
      at = stop.vertex();
    }
    return seconds;
  }

  private boolean isBetter(Route route, AgentPlan plan) {
    int[] edges = IntStream.range(0, route.moveCount()).map(route::edge).toArray();
    return route.endTime() + surcharge(Arrays.stream(edges)) <= costOf(plan) - LEAST_GAIN
        // The search knows nothing of the charge that the unplanned rest of a job will take.
        && (state.tasks().carriedBy(route.agent()) == null
            || chargeUsed(Arrays.stream(edges)) <= chargeUsed(edgesOf(plan)));
  }

  /** A lane's weight counts as time, as it did when the route was chosen. */
  private double costOf(AgentPlan plan) {
    return plan.end().free() + (roadmap.hasCostFactors() ? surcharge(edgesOf(plan)) : 0);
  }

  private double surcharge(IntStream edges) {
    return edges
        .mapToDouble(edge -> (roadmap.costFactor(edge) - 1) * draft.network().duration(edge))
        .sum();
  }

  private double chargeUsed(IntStream edges) {
    return edges.mapToDouble(draft.motion()::chargeUsed).sum();
  }

  private static IntStream edgesOf(AgentPlan plan) {
    return plan.tentative().stream().filter(PlanStep::isMove).mapToInt(PlanStep::edge);
  }
}
