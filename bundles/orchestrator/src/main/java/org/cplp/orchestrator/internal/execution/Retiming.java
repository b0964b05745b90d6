package org.cplp.orchestrator.internal.execution;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/** Gives every step the earliest time that keeps the order in which robots pass each other. */
final class Retiming {
  private record Pending(int agent, Step step) {}

  private final Network network;
  private final double[] lastDeparture;
  private final int[] lastAgent;
  private final double[] ready;

  Retiming(Network network, double[] starts) {
    this.network = network;
    lastDeparture = new double[network.placeCount()];
    Arrays.fill(lastDeparture, NEGATIVE_INFINITY);
    lastAgent = new int[network.placeCount()];
    ready = starts.clone();
  }

  List<Itinerary> apply(List<Itinerary> itineraries) {
    List<List<Step>> timed = new ArrayList<>();
    List<Pending> unreleased = new ArrayList<>();
    for (int agent = 0; agent < itineraries.size(); agent++) {
      timed.add(new ArrayList<>());
      for (Step step : itineraries.get(agent).base()) {
        timed.get(agent).add(enter(agent, step, ready[agent]));
      }
      for (Step step : itineraries.get(agent).horizon()) {
        unreleased.add(new Pending(agent, step));
      }
    }
    // The sort is stable, and a robot's own steps are taken in turn however rounding sorts them.
    unreleased.sort(Comparator.comparingDouble(pending -> pending.step().begin()));
    for (Pending pending : unreleased) {
      int agent = pending.agent();
      Itinerary own = itineraries.get(agent);
      Step step = own.horizon().get(timed.get(agent).size() - own.base().size());
      timed.get(agent).add(enter(agent, step, earliest(agent, step)));
    }
    return IntStream.range(0, timed.size())
        .mapToObj(agent -> withSteps(itineraries.get(agent), timed.get(agent)))
        .toList();
  }

  private double earliest(int agent, Step step) {
    double time = ready[agent];
    if (step.isMove()) {
      Conflicts conflicts = network.conflicts();
      int place = network.placeOf(edgeOf(step));
      for (int i = 0, n = conflicts.count(place); i < n; i++) {
        int other = conflicts.other(place, i);
        if (lastAgent[other] != agent) {
          time = Math.max(time, lastDeparture[other] - conflicts.from(place, i));
        }
      }
    }
    return time;
  }

  private Step enter(int agent, Step step, double begin) {
    Step timed = step.at(begin);
    if (step.isMove()) {
      int edge = edgeOf(step);
      timed = Step.move(step.source(), step.target(), begin, begin + network.duration(edge));
      lastDeparture[network.placeOf(edge)] = begin;
      lastAgent[network.placeOf(edge)] = agent;
    }
    ready[agent] = timed.end();
    return timed;
  }

  private int edgeOf(Step move) {
    return network.roadmap().edgeBetween(move.source(), move.target());
  }

  private static Itinerary withSteps(Itinerary old, List<Step> steps) {
    int released = old.base().size();
    return new Itinerary(
        old.done(),
        old.origin(),
        old.onFloor(),
        steps.subList(0, released),
        steps.subList(released, steps.size()),
        old.halt());
  }
}
