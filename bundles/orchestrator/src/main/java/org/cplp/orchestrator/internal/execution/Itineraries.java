package org.cplp.orchestrator.internal.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Agent;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.state.SiteState;

/** What lies before every robot, and how each is getting on. Changes are announced together. */
final class Itineraries {
  private final SiteState state;

  private final Settings settings;
  private final List<RobotProgress> progresses = new ArrayList<>();
  private final Set<Integer> changed = new TreeSet<>();
  private ReleaseOrder order;

  Itineraries(SiteState state, Snapshot snapshot) {
    this.state = state;

    settings = state.services().settings();
    List<Itinerary> stored = new ArrayList<>();
    for (int agent = 0; agent < state.agents().size(); agent++) {
      PlanEnd end = state.plans().end(agent);
      stored.add(snapshot.itineraries().getOrDefault(agent, Itinerary.standingAt(end.vertex())));
      progresses.add(new RobotProgress(end.arrival(), snapshot.time(), settings.stallTimeout()));
      progresses
          .get(agent)
          .setHalt(stored.get(agent).halt(), stored.get(agent).stopped(), snapshot.time());
    }
    order = orderOf(stored);
  }

  int count() {
    return progresses.size();
  }

  ReleaseOrder order() {
    return order;
  }

  RobotProgress progress(int agent) {
    return progresses.get(agent);
  }

  /**
   * Returns the itinerary with its latest halt, which the order learns only when it is made anew.
   */
  Itinerary of(int agent) {
    Itinerary own = order.itinerary(agent);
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
        .mapToObj(order::itinerary)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Returns when each robot's first step begins. */
  double[] starts(List<Itinerary> all, double now) {
    return IntStream.range(0, count())
        .mapToDouble(agent -> progresses.get(agent).start(all.get(agent), now))
        .toArray();
  }

  List<Itinerary> retimed(List<Itinerary> all, double[] starts) {
    return new Retiming(state.map().network(), starts).apply(all);
  }

  void replace(List<Itinerary> all) {
    order = orderOf(all);
  }

  void add(Agent agent, long done) {
    List<Itinerary> all = all();
    all.add(new Itinerary(done, agent.start(), true, List.of(), List.of(), ""));
    markChanged(count());
    progresses.add(new RobotProgress(agent.joins(), agent.joins(), settings.stallTimeout()));
    replace(all);
  }

  /** Moves the released steps from this number on back to the horizon. */
  void cutBack(int agent, long steps, int origin, boolean onFloor) {
    List<Itinerary> all = all();
    Itinerary old = all.get(agent);
    progresses.get(agent).interrupted = false;
    int kept = (int) (steps - old.done());
    // A robot that has vanished may yet report steps that it dropped, so their numbers are skipped.
    long done = onFloor && origin == old.origin() ? old.done() : old.released();
    all.set(
        agent,
        new Itinerary(
            done,
            origin,
            onFloor,
            old.base().subList(0, kept),
            Stream.concat(old.base().stream().skip(kept), old.horizon().stream()).toList(),
            old.halt()));
    replace(all);
    markChanged(agent);
  }

  void markChanged(int agent) {
    changed.add(agent);
  }

  void announce() {
    for (int agent : changed) {
      Itinerary itinerary = of(agent);
      state.events().post(listener -> listener.itineraryChanged(agent, itinerary));
    }
    changed.clear();
  }

  private ReleaseOrder orderOf(List<Itinerary> all) {
    return new ReleaseOrder(state.map().network(), all, settings.releaseAhead());
  }
}
