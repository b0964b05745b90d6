package org.cplp.orchestrator.internal.execution.revision;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TravelTimes;
import org.cplp.orchestrator.internal.plans.LearnedPace;
import org.cplp.orchestrator.internal.state.SiteState;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a quicker way through one robot's horizon: the same stops and the same end, by any
 * route and in any order that the other robots' steps leave free. So no one is made later.
 */
final class HorizonSearch {
  /** Seconds that a robot must gain for its horizon to change. */
  private static final double LEAST_GAIN = 0.5;

  private static final int MOST_EXPANSIONS = 1000;

  /**
   * A step that must be kept, or else a drive to a vertex.
   *
   * @param after the least seconds from its end to the end of the horizon
   */
  private record Leg(@Nullable Step kept, int target, double after) {}

  /** The robot has finished this many legs. It may stay on its vertex until {@code leaveBy}. */
  private record State(int legs, int vertex, double leaveBy) {}

  private record Label(
      @Nullable Label parent, @Nullable Step step, State state, double ready, double estimate) {}

  private final Network network;
  private final TravelTimes travelTimes;
  private final LearnedPace pace;
  private final PlaceUses uses;
  private final int agent;
  private final List<Leg> legs = new ArrayList<>();
  private final Map<Integer, List<PlaceUses.Span>> safeSpans = new HashMap<>();
  private final Set<State> expanded = new HashSet<>();
  private final PriorityQueue<Label> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(label -> label.estimate() - 1e-7 * label.ready()));
  private double toBeat;

  HorizonSearch(SiteState state, PlaceUses uses, int agent) {
    network = state.map().network();
    travelTimes = state.map().travelTimes();
    pace = state.plans().pace();
    this.uses = uses;
    this.agent = agent;
  }

  /**
   * @param ready when the robot can begin the horizon
   * @param keepsMove whether a move must stay as it is
   */
  Optional<List<Step>> find(List<Step> horizon, double ready, Predicate<Step> keepsMove) {
    if (horizon.isEmpty()) {
      return Optional.empty();
    }
    toBeat = horizon.get(horizon.size() - 1).end() - LEAST_GAIN;
    if (ready
            + horizon.stream()
                .mapToDouble(step -> step.duration() * (step.isMove() ? pace.factor(agent) : 1))
                .sum()
        > toBeat) {
      return Optional.empty();
    }
    splitIntoLegs(horizon, keepsMove);
    int origin = horizon.get(0).source();
    safeSpans(origin).stream()
        .filter(span -> span.from() <= ready && ready <= span.until())
        .forEach(span -> add(null, null, new State(0, origin, span.until()), ready));
    while (!open.isEmpty() && expanded.size() < MOST_EXPANSIONS) {
      Label label = open.remove();
      if (label.state().legs() == legs.size()) {
        return Optional.of(stepsTo(label));
      }
      if (expanded.add(label.state())) {
        expand(label);
      }
    }
    return Optional.empty();
  }

  private void splitIntoLegs(List<Step> horizon, Predicate<Step> keepsMove) {
    double after = 0;
    for (int i = horizon.size() - 1; i >= 0; i--) {
      Step step = horizon.get(i);
      if (!step.isMove() || keepsMove.test(step)) {
        legs.add(new Leg(step, step.target(), after));
        after += step.duration();
      } else {
        while (i > 0 && horizon.get(i - 1).isMove() && !keepsMove.test(horizon.get(i - 1))) {
          i--;
        }
        legs.add(new Leg(null, step.target(), after));
        after += travelTimes.to(step.target()).time(horizon.get(i).source());
      }
    }
    Collections.reverse(legs);
  }

  private void expand(Label label) {
    State state = label.state();
    Leg leg = legs.get(state.legs());
    Step kept = leg.kept();
    State next = new State(state.legs() + 1, state.vertex(), state.leaveBy());
    Roadmap roadmap = network.roadmap();
    if (kept == null) {
      if (state.vertex() == leg.target()) {
        add(label, null, next, label.ready());
      }
      IntStream.range(roadmap.firstEdge(state.vertex()), roadmap.endEdge(state.vertex()))
          .filter(edge -> !roadmap.isClosed(edge))
          .forEach(edge -> drive(label, edge, state.legs()));
    } else if (kept.isMove()) {
      drive(label, kept.edgeOn(roadmap), next.legs());
    } else if (label.ready() + kept.duration() <= state.leaveBy()) {
      add(label, kept.at(label.ready()), next, label.ready() + kept.duration());
    }
  }

  /** Adds the earliest arrival in each safe span of the edge's target. */
  private void drive(Label label, int edge, int legsDone) {
    int target = network.roadmap().target(edge);
    double duration = network.duration(edge);
    double ready = label.ready() + pace.lostSeconds(agent, edge, duration);
    if (estimate(legsDone, target, ready + duration) > toBeat) {
      return;
    }
    for (PlaceUses.Span stay : safeSpans(target)) {
      double earliest = Math.max(ready, stay.from() - duration);
      double latest = Math.min(label.state().leaveBy(), stay.until() - duration);
      for (PlaceUses.Span free : safeSpans(network.placeOf(edge))) {
        double begin = Math.max(earliest, free.from());
        if (begin <= Math.min(latest, free.until())) {
          Step move = Step.move(label.state().vertex(), target, begin, begin + duration);
          add(label, move, new State(legsDone, target, stay.until()), move.end());
          break;
        }
      }
    }
  }

  private void add(@Nullable Label parent, @Nullable Step step, State state, double ready) {
    double estimate = estimate(state.legs(), state.vertex(), ready);
    if (estimate <= toBeat
        && (state.legs() < legs.size() || state.leaveBy() == POSITIVE_INFINITY)) {
      open.add(new Label(parent, step, state, ready, estimate));
    }
  }

  private double estimate(int legsDone, int vertex, double ready) {
    if (legsDone == legs.size()) {
      return ready;
    }
    Leg leg = legs.get(legsDone);
    Step kept = leg.kept();
    return ready
        + leg.after()
        + (kept == null ? travelTimes.to(leg.target()).time(vertex) : kept.duration());
  }

  private List<PlaceUses.Span> safeSpans(int place) {
    return safeSpans.computeIfAbsent(place, absent -> uses.safeSpans(place, agent));
  }

  private static List<Step> stepsTo(Label end) {
    Deque<Step> steps = new ArrayDeque<>();
    for (Label label = end; label != null; label = label.parent()) {
      Optional.ofNullable(label.step()).ifPresent(steps::addFirst);
    }
    return List.copyOf(steps);
  }
}
