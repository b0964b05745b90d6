package org.cplp.orchestrator.internal.execution.revision;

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
public final class Retiming {
  /**
   * Seconds added where one robot waits for another. With none, rounding would often close the gap
   * that a robot already has, and a search could not find even its present route.
   */
  private static final double SLACK = 1e-7;

  /** Gives the seconds that an agent loses on the move at this position among its steps. */
  public interface Losses {
    double before(int agent, int index);
  }

  private record Pending(int agent, Step step) {}

  private final Network network;
  private final Losses losses;
  private final double[] lastDeparture;
  private final int[] lastAgent;
  private final double[] ready;

  public Retiming(Network network, Losses losses, double[] starts) {
    this.losses = losses;
    this.network = network;
    lastDeparture = new double[network.placeCount()];
    Arrays.fill(lastDeparture, NEGATIVE_INFINITY);
    lastAgent = new int[network.placeCount()];
    ready = starts.clone();
  }

  public List<Itinerary> apply(List<Itinerary> itineraries) {
    List<List<Step>> timed = new ArrayList<>();
    itineraries.forEach(own -> timed.add(new ArrayList<>()));
    retime(itineraries.stream().map(Itinerary::base).toList(), timed);
    retime(itineraries.stream().map(Itinerary::horizon).toList(), timed);
    return IntStream.range(0, timed.size())
        .mapToObj(
            agent -> {
              List<Step> own = timed.get(agent);
              int released = itineraries.get(agent).base().size();
              return withSteps(
                  itineraries.get(agent),
                  own.subList(0, released),
                  own.subList(released, own.size()));
            })
        .toList();
  }

  /** Adds each agent's steps to those that are timed. */
  private void retime(List<List<Step>> steps, List<List<Step>> timed) {
    List<Pending> order = new ArrayList<>();
    for (int agent = 0; agent < steps.size(); agent++) {
      for (Step step : steps.get(agent)) {
        order.add(new Pending(agent, step));
      }
    }
    // The sort is stable, and a robot's own steps are taken in turn however rounding sorts them.
    order.sort(Comparator.comparingDouble(pending -> pending.step().begin()));
    int[] taken = new int[steps.size()];
    for (Pending pending : order) {
      int agent = pending.agent();
      Step step = steps.get(agent).get(taken[agent]++);
      timed.get(agent).add(enter(agent, step, earliest(agent, step, timed.get(agent).size())));
    }
  }

  private double earliest(int agent, Step step, int index) {
    double time = ready[agent];
    if (step.isMove()) {
      // What a robot loses on a move is put before it, and its first step has its time already.
      time += index == 0 ? 0 : losses.before(agent, index);
      Conflicts conflicts = network.conflicts();
      int place = network.placeOf(step.edgeOn(network.roadmap()));
      for (int i = 0, n = conflicts.count(place); i < n; i++) {
        int other = conflicts.other(place, i);
        if (lastAgent[other] != agent) {
          time = Math.max(time, lastDeparture[other] - conflicts.from(place, i) + SLACK);
        }
      }
    }
    return time;
  }

  private Step enter(int agent, Step step, double begin) {
    Step timed = step.at(begin);
    if (step.isMove()) {
      int edge = step.edgeOn(network.roadmap());
      timed = Step.move(step.source(), step.target(), begin, begin + network.duration(edge));
      lastDeparture[network.placeOf(edge)] = begin;
      lastAgent[network.placeOf(edge)] = agent;
    }
    ready[agent] = timed.end();
    return timed;
  }

  private static Itinerary withSteps(Itinerary old, List<Step> base, List<Step> horizon) {
    return new Itinerary(old.done(), old.origin(), old.onFloor(), base, horizon, old.halt());
  }
}
