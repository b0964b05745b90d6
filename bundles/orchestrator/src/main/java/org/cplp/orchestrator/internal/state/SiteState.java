package org.cplp.orchestrator.internal.state;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.cplp.orchestrator.internal.map.PreparedMap;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.map.SiteLayers;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.tasks.PendingTasks;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;
import org.jspecify.annotations.Nullable;

/** What a site knows for certain. Everything else is derived from it, and can be built anew. */
public record SiteState(
    List<Agent> agents,
    SelectedServices services,
    EventQueue events,
    PreparedMap map,
    CommittedPlans plans,
    TaskTable tasks) {
  public static SiteState restore(
      Instance site, Snapshot snapshot, SelectedServices services, EventQueue events) {
    SiteLayers layers = SiteLayers.of(site);
    PreparedMap map = new PreparedMap(site, layers, services, snapshot.closedEdges());
    CommittedPlans plans =
        new CommittedPlans(
            layers.roadmap(),
            new Conditions(map::motion, layers.roadmap(), layers.fleet(), snapshot.time()),
            services.settings().isByPrecedence());
    for (int agent = 0; agent < site.agents().size(); agent++) {
      plans.add(site.agents().get(agent), snapshot.paths().get(agent));
    }
    snapshot.conditions().forEach((agent, condition) -> plans.of(agent).restore(condition));
    snapshot.leaveTimes().forEach((agent, time) -> plans.of(agent).retire(time));
    // By precedence, tentative steps are stored too, so listeners hear of every stop.
    TaskTable tasks =
        new TaskTable(
            new PendingTasks(snapshot),
            layers.roadmap()::siteVertex,
            agent ->
                services.settings().isByPrecedence() || !plans.of(agent).hasTentative()
                    ? Double.POSITIVE_INFINITY
                    : plans.of(agent).bindingEnd().free());
    for (Snapshot.Unfinished unfinished : snapshot.tasks()) {
      Task task = unfinished.task();
      TaskState state = unfinished.state();
      if (!PendingTasks.takesBack(unfinished)) {
        tasks.restore(new TaskEntry(unfinished.number(), task, task.release()), state);
      }
      int last = state.stopTimes().size() - 1;
      if (last >= 0) {
        plans
            .of(state.agent().orElseThrow())
            .hold(state.stopTimes().get(last) + task.stops().get(last).dwell());
      }
    }

    SiteState state =
        new SiteState(
            new CopyOnWriteArrayList<>(site.agents()), services, events, map, plans, tasks);
    if (snapshot.time() == 0 && snapshot.conditions().isEmpty()) {
      site.agents().forEach(state::checkRange);
    }
    return state;
  }

  /** Refuses a robot that cannot reach any charger from its start. */
  public void checkRange(Agent agent) {
    int start = roadmap().inLayer(roadmap().layers().indexOf(agent.type()), agent.start());
    if (map.motion().reachesCharger(start, agent.charge())) {
      return;
    }
    double metres = map.network().metresToCharger(start);
    throw new InvalidInputException(
        String.format(
            Locale.ROOT,
            "agent \"%s\" has no charger within range of %s: %s",
            agent.name(),
            names().vertex(agent.start()),
            metres == Double.POSITIVE_INFINITY
                ? "its type has a battery, but no route to a vertex with \"charger\": true"
                : String.format(
                    Locale.ROOT,
                    "the nearest is %.1f m away, and its charge drives %.1f m",
                    metres,
                    agent.charge() * map.network().typeAt(start).battery().orElseThrow().range())));
  }

  /** Returns what idle robots do. */
  public Idle idle() {
    return services
        .settings()
        .idle()
        .orElse(
            roadmap().facilities().hasParking() && services.settings().profile() != Profile.PAPER
                ? Idle.PARK
                : Idle.STAY);
  }

  /**
   * Tells the listeners of the agent's condition at this point of its plan, if it has any to tell
   * of.
   */
  public void publishCondition(int agent, PlanEnd end) {
    if (plans.conditions().arePublished(end.vertex())) {
      events.post(listener -> listener.conditionChanged(agent, end.condition().published()));
    }
  }

  public Roadmap roadmap() {
    return map.network().roadmap();
  }

  public DraftPlans newDraft(double now) {
    return new DraftPlans(map.network(), map.travelTimes(), plans, this::carriedStops, now);
  }

  private List<Stop> carriedStops(int agent) {
    TaskEntry job = tasks.carriedBy(agent);
    return job == null ? List.of() : job.stopsLeft();
  }

  /** Derives a draft from the plans: a new one, or the given one anew. */
  public DraftPlans fillDraft(@Nullable DraftPlans draft, double now) {
    if (draft == null) {
      return newDraft(now);
    }
    draft.reload(map.network(), map.travelTimes(), plans, now);
    return draft;
  }

  public QuotedNames names() {
    return new QuotedNames(agents, roadmap());
  }

  public void checkAgent(int agent) {
    Quantities.index("agent", agent, agents.size());
  }

  public void checkVertex(int vertex) {
    Quantities.index("vertex", vertex, map.site().roadmap().vertexCount());
  }
}
