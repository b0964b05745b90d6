package org.cplp.orchestrator.internal.execution.precedence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.model.Agent;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.state.SiteState;

/** What lies before every robot, and how each is getting on. Changes are announced together. */
final class Itineraries {
  private final SiteState state;

  private final Settings settings;
  private final List<RobotProgress> progresses = new ArrayList<>();
  private final Set<Integer> changed = new TreeSet<>();
  private final RobotGeometry geometry;
  private final EarlyRelease earlyRelease;
  private ReleaseOrder order;

  Itineraries(SiteState state, Snapshot snapshot) {
    this.state = state;

    settings = state.services().settings();
    for (int agent = 0; agent < state.agents().size(); agent++) {
      AgentPlan plan = state.plans().of(agent);
      PlanEnd end = plan.end();
      Itinerary stored =
          state
              .map()
              .layers()
              .inLayer(
                  state.roadmap().layerOf(end.vertex()),
                  snapshot.itineraries().getOrDefault(agent, Itinerary.standingAt(end.vertex())));
      // The path that it was restored with has been driven.
      while (plan.size() > 0) {
        plan.finishFirst();
      }
      plan.replace(stored, snapshot.time());
      progresses.add(new RobotProgress(end.arrival(), snapshot.time(), settings.stallTimeout()));
      progresses.get(agent).setHalt(stored.halt(), stored.stopped(), snapshot.time());
      progresses.get(agent).followed =
          !stored.base().isEmpty()
              && stored.base().get(0).isMove()
              && stored.base().get(0).target() == end.vertex();
    }
    geometry = RobotGeometry.of(state.roadmap(), state.map().site().fleet(), settings);
    earlyRelease =
        new EarlyRelease(
            state.map().network(),
            state.plans(),
            progresses::get,
            settings.isFollowing(),
            geometry);
    order = newOrder();
  }

  int count() {
    return progresses.size();
  }

  ReleaseOrder order() {
    return order;
  }

  RobotGeometry geometry() {
    return geometry;
  }

  EarlyRelease earlyRelease() {
    return earlyRelease;
  }

  /** Returns how far each robot may drive that cannot yet drive its whole base. */
  Map<Integer, Double> limits() {
    Map<Integer, Double> limits = new TreeMap<>();
    for (int agent = 0; settings.isFollowing() && agent < count(); agent++) {
      double steps = order.safeSteps(agent);
      if (steps < state.plans().of(agent).bindingCount()) {
        limits.put(agent, state.plans().of(agent).done() + steps);
      }
    }
    return limits;
  }

  RobotProgress progress(int agent) {
    return progresses.get(agent);
  }

  /**
   * Returns the itinerary with its latest halt, which the plan learns only at the next revision.
   */
  Itinerary of(int agent) {
    Itinerary own = state.plans().of(agent).itinerary();
    return new Itinerary(
        own.done(),
        own.origin(),
        own.onFloor(),
        own.base(),
        own.horizon(),
        progresses.get(agent).halt(),
        progresses.get(agent).stopped);
  }

  List<Itinerary> all() {
    return IntStream.range(0, count())
        .mapToObj(agent -> state.plans().of(agent).itinerary())
        .toList();
  }

  /** Returns when each robot's first step begins. */
  double[] starts(List<Itinerary> all, double now) {
    return IntStream.range(0, count())
        .mapToDouble(agent -> progresses.get(agent).start(all.get(agent), now))
        .toArray();
  }

  /** Works out the order again, after plans have been replaced. */
  void reorder() {
    order = newOrder();
  }

  void add(Agent agent, long done) {
    int number = count();
    state
        .plans()
        .of(number)
        .replace(
            new Itinerary(
                done, state.plans().of(number).end().vertex(), true, List.of(), List.of(), ""),
            agent.joins());
    progresses.add(new RobotProgress(agent.joins(), agent.joins(), settings.stallTimeout()));
    order.enter(number);
    markChanged(number);
  }

  /** Moves the released steps from this number on back to the horizon. */
  void cutBack(int agent, long steps, int origin, boolean onFloor) {
    AgentPlan plan = state.plans().of(agent);
    Itinerary old = plan.itinerary();
    progresses.get(agent).interrupted = false;
    int kept = (int) (steps - old.done());
    boolean skips = !onFloor || origin != old.origin() || (kept == 0 && progress(agent).followed);
    if (kept == 0) {
      progress(agent).leaveMove();
    }
    // A robot that has vanished may yet report steps that it dropped, so their numbers are skipped.
    long done = skips ? old.released() : old.done();
    plan.replace(
        new Itinerary(
            done,
            origin,
            onFloor,
            old.base().subList(0, kept),
            Stream.concat(old.base().stream().skip(kept), old.horizon().stream()).toList(),
            old.halt()),
        plan.endAfter(0).arrival());
    reorder();
    markChanged(agent);
  }

  void markChanged(int agent) {
    changed.add(agent);
  }

  void announce() {
    for (int agent : changed) {
      Itinerary itinerary = state.map().layers().inLayer(0, of(agent));
      state.events().post(listener -> listener.itineraryChanged(agent, itinerary));
    }
    changed.clear();
  }

  private ReleaseOrder newOrder() {
    return new ReleaseOrder(
        state.map().network(), state.plans(), earlyRelease, settings.releaseAhead());
  }
}
