package org.cplp.orchestrator.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Snapshot;

/** What a site knows for certain. Everything else is derived from it, and can be built anew. */
record SiteState(
    List<Agent> agents,
    Lineup lineup,
    Outbox outbox,
    Groundwork groundwork,
    Timetable timetable,
    Ledger ledger) {
  static SiteState restore(Instance site, Snapshot snapshot, Lineup lineup, Outbox outbox) {
    Timetable timetable = new Timetable();
    snapshot.paths().forEach(path -> timetable.add(site.roadmap(), path));
    snapshot.leaveTimes().forEach(timetable::retire);
    Ledger ledger = new Ledger();
    for (Snapshot.Unfinished unfinished : snapshot.tasks()) {
      Task task = unfinished.task();
      TaskState state = unfinished.state();
      if (!Inbox.takesBack(unfinished)) {
        ledger.restore(new TaskEntry(unfinished.number(), task, task.release()), state);
      }
      int last = state.stopTimes().size() - 1;
      if (last >= 0) {
        timetable.hold(
            state.agent().orElseThrow(),
            state.stopTimes().get(last) + task.stops().get(last).dwell());
      }
    }
    Groundwork groundwork = new Groundwork(site, lineup);
    groundwork.close(snapshot.closedEdges());
    return new SiteState(
        new CopyOnWriteArrayList<>(site.agents()), lineup, outbox, groundwork, timetable, ledger);
  }

  Roadmap roadmap() {
    return groundwork.network().roadmap();
  }

  String agentName(int agent) {
    return '"' + agents.get(agent).name() + '"';
  }

  String vertexName(int vertex) {
    return '"' + roadmap().name(vertex) + '"';
  }

  void checkAgent(int agent) {
    Quantities.index("agent", agent, agents.size());
  }

  void checkVertex(int vertex) {
    Quantities.index("vertex", vertex, roadmap().vertexCount());
  }
}
