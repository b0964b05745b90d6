package org.cplp.orchestrator.internal.call.workspace;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.Window;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.charging.ChargeDistances;
import org.cplp.orchestrator.internal.charging.ChargeRoute;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/**
 * What the phases of a call work on. All of it is derived from the committed plans and the task
 * table, and is built anew when a call is discarded.
 *
 * @param givingWay the agents whose tentative steps are to be withdrawn when the call is over
 */
public record Workspace(
    SiteState state,
    DraftPlans draft,
    FreeAgents freeAgents,
    TypeHandicaps handicaps,
    ChargeDistances distances,
    Set<Integer> givingWay) {
  /** Up to this many agents, asking about each is quicker than searching for them. */
  private static final int FEW = 32;

  public TaskTable tasks() {
    return state.tasks();
  }

  public SelectedServices services() {
    return state.services();
  }

  List<String> stoppedRobots() {
    return state.map().stoppedRobots();
  }

  /** Returns the agents that could serve the task, earliest arrival first. */
  public Arrivals arrivals(TaskEntry entry) {
    return new ArrivalOrder(
        this, entry, agent -> mayTake(agent, entry), inEachLayer(draft.agentCount()), true);
  }

  /** Like {@link #arrivals}, but without the agents that are on their way to other tasks. */
  Arrivals offeredArrivals(TaskEntry entry) {
    return new ArrivalOrder(
        this,
        entry,
        agent -> !freeAgents.isUnderWay(agent) && mayTake(agent, entry),
        inEachLayer(draft.agentCount() - freeAgents.underWayCount()),
        false);
  }

  Arrivals freeArrivals(TaskEntry entry) {
    if (entry.boundAgent() < 0 && !hasTypes() && freeAgents.availableCount() <= FEW) {
      return new ArrivalsOfFew(draft, entry, freeAgents.available());
    }
    return new ArrivalOrder(
        this,
        entry,
        agent -> freeAgents.isFree(agent) && mayTake(agent, entry),
        freeAgents.availableByLayer(),
        false);
  }

  private int[] inEachLayer(int count) {
    int[] counts = new int[roadmap().layers().size()];
    Arrays.fill(counts, count);
    return counts;
  }

  /** Returns whether the agent is allowed the task and, on an empty roadmap, could do it. */
  public boolean canServe(int agent, TaskEntry entry) {
    return mayTake(agent, entry)
        && hasRoute(draft.endVertex(agent), draft.vertexFor(agent, entry.nextVertex()))
        && (!hasTypes()
            || (brokenLeg(entry, roadmap().layerOf(draft.endVertex(agent))) < 0
                && chargeRoute(agent, entry).isPresent()));
  }

  public boolean hasTypes() {
    return !draft.network().fleet().types().isEmpty();
  }

  public Roadmap roadmap() {
    return draft.network().roadmap();
  }

  /** Is empty if the task is out of the agent's range. */
  Optional<ChargeRoute> chargeRoute(int agent, TaskEntry entry) {
    return new Charging(this).route(agent, draft.stopsFor(agent, entry.stopsLeft()));
  }

  /** Returns whether the task is open to robots of the layer's type. */
  boolean isFor(TaskEntry entry, int layer) {
    return entry.task().types().isEmpty()
        || entry.task().types().contains(roadmap().layers().get(layer));
  }

  /**
   * Returns a stop left that the next cannot be reached from, or -1 if some type that may do the
   * task has no such stop.
   */
  public int brokenLeg(TaskEntry entry) {
    int leg = -1;
    for (int layer = 0; layer < roadmap().layers().size(); layer++) {
      if (isFor(entry, layer)) {
        leg = brokenLeg(entry, layer);
        if (leg < 0) {
          break;
        }
      }
    }
    return leg;
  }

  public int brokenLeg(TaskEntry entry, int layer) {
    for (int i = entry.state().stopTimes().size(); i + 1 < entry.stops().size(); i++) {
      if (!hasRoute(
          roadmap().inLayer(layer, entry.stops().get(i).vertex()),
          roadmap().inLayer(layer, entry.stops().get(i + 1).vertex()))) {
        return i;
      }
    }
    return -1;
  }

  public List<Step> committedSteps(int agent) {
    AgentPlan plan = state.plans().of(Quantities.index("agent", agent, draft.agentCount()));
    Step[] steps = new Step[plan.size()];
    Arrays.setAll(steps, index -> plan.step(index).step());
    return Arrays.asList(steps);
  }

  /** Lets the improver work on the window, and returns whether there is one. */
  public boolean improve(Window window, Budget budget, Random random) {
    if (services().idOf(ServiceKind.IMPROVER) < 0) {
      return false;
    }
    Random own = new Random(random.nextLong());
    return services()
        .call(
            ServiceKind.IMPROVER,
            PlanImprover.class,
            improver -> {
              improver.improve(window, budget, own);
              return true;
            });
  }

  public QuotedNames names() {
    return state.names();
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean mayTake(int agent, TaskEntry entry) {
    TaskEntry carried = tasks().carriedBy(agent);
    return !draft.isOutOfService(agent)
        && !entry.isTooLong()
        && (carried == null || carried == entry)
        && (entry.boundAgent() < 0 || entry.boundAgent() == agent)
        && isFor(entry, roadmap().layerOf(draft.endVertex(agent)));
  }

  public boolean hasRoute(int from, int to) {
    return draft.network().roadmap().zone(from) == draft.network().roadmap().zone(to)
        || draft.travelTimes().to(to).time(from) < POSITIVE_INFINITY;
  }
}
