package org.cplp.orchestrator.internal.state;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.cplp.orchestrator.internal.map.PreparedMap;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.tasks.PendingTasks;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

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
    CommittedPlans plans = new CommittedPlans(site.roadmap());
    snapshot.paths().forEach(plans::add);
    snapshot.leaveTimes().forEach((agent, time) -> plans.of(agent).retire(time));
    // By precedence, tentative steps are stored too, so listeners hear of every stop.
    TaskTable tasks =
        new TaskTable(
            new PendingTasks(snapshot),
            agent ->
                services.settings().isByPrecedence() || !plans.of(agent).hasTail()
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
    PreparedMap map = new PreparedMap(site, services, snapshot.closedEdges());
    return new SiteState(
        new CopyOnWriteArrayList<>(site.agents()), services, events, map, plans, tasks);
  }

  public Roadmap roadmap() {
    return map.network().roadmap();
  }

  public DraftPlans newDraft(double now) {
    return new DraftPlans(map.network(), map.travelTimes(), plans, now);
  }

  public QuotedNames names() {
    return new QuotedNames(agents, roadmap());
  }

  public void checkAgent(int agent) {
    Quantities.index("agent", agent, agents.size());
  }

  public void checkVertex(int vertex) {
    Quantities.index("vertex", vertex, roadmap().vertexCount());
  }
}
