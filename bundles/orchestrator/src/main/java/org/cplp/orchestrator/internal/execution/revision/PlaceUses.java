package org.cplp.orchestrator.internal.execution.revision;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/** When each robot's itinerary uses each place, and the times that this leaves free. */
final class PlaceUses {
  private static final double ROUNDING = Conflicts.TOLERANCE / 2;

  record Span(double from, double until) {}

  private record Use(int agent, double from, double until) {}

  private final Network network;
  private final List<List<Use>> uses;

  PlaceUses(Network network) {
    this.network = network;
    uses = new ArrayList<>(Collections.nCopies(network.placeCount(), List.of()));
  }

  void add(int agent, Itinerary itinerary) {
    forEachUse(
        agent,
        itinerary,
        (place, use) -> {
          if (uses.get(place).isEmpty()) {
            uses.set(place, new ArrayList<>());
          }
          uses.get(place).add(use);
        });
  }

  void remove(int agent, Itinerary itinerary) {
    forEachUse(agent, itinerary, (place, use) -> uses.get(place).remove(use));
  }

  /** Returns the times at which the agent may use the place, in order. */
  List<Span> safeSpans(int place, int agent) {
    Conflicts conflicts = network.conflicts();
    List<Span> unsafe = new ArrayList<>();
    for (int i = 0, n = conflicts.count(place); i < n; i++) {
      for (Use use : uses.get(conflicts.other(place, i))) {
        if (use.agent() != agent) {
          unsafe.add(
              new Span(
                  use.from() - conflicts.until(place, i) + ROUNDING,
                  use.until() - conflicts.from(place, i) - ROUNDING));
        }
      }
    }
    unsafe.sort(Comparator.comparingDouble(Span::from));
    List<Span> safe = new ArrayList<>();
    double from = NEGATIVE_INFINITY;
    for (Span span : unsafe) {
      if (span.from() > from) {
        safe.add(new Span(from, span.from()));
      }
      from = Math.max(from, span.until());
    }
    if (from < POSITIVE_INFINITY) {
      safe.add(new Span(from, POSITIVE_INFINITY));
    }
    return safe;
  }

  /** No one passes before a released move, since that may be driven at any time. */
  private void forEachUse(int agent, Itinerary own, BiConsumer<Integer, Use> action) {
    int vertex = own.origin();
    double since = NEGATIVE_INFINITY;
    for (int i = 0; i < own.base().size() + own.horizon().size(); i++) {
      boolean released = i < own.base().size();
      Step step = released ? own.base().get(i) : own.horizon().get(i - own.base().size());
      if (step.isMove()) {
        if (step.begin() > since) {
          action.accept(vertex, new Use(agent, since, step.begin()));
        }
        action.accept(
            network.placeOf(step.edgeOn(network.roadmap())),
            new Use(agent, released ? NEGATIVE_INFINITY : step.begin(), step.begin()));
        vertex = step.target();
        since = step.end();
      }
    }
    if (own.onFloor()) {
      action.accept(vertex, new Use(agent, since, POSITIVE_INFINITY));
    }
  }
}
