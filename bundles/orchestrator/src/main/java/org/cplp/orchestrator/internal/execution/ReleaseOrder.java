package org.cplp.orchestrator.internal.execution;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;

/**
 * Releases each agent's steps in turn, and looks at a waiting agent only when its obstacle moves.
 */
final class ReleaseOrder {
  private static final class Queued {
    final Deque<Claims.Claim> base = new ArrayDeque<>(4);
    final Deque<Claims.Claim> horizon = new ArrayDeque<>(4);
    final Set<Integer> followers = new LinkedHashSet<>();
    final boolean onFloor;
    final String halt;
    long done;
    int origin;

    Queued(Itinerary itinerary) {
      onFloor = itinerary.onFloor();
      halt = itinerary.halt();
      done = itinerary.done();
      origin = itinerary.origin();
    }
  }

  private final Roadmap roadmap;
  private final Claims claims;
  private final double releaseAhead;
  private final List<Queued> agents = new ArrayList<>();
  private final Set<Integer> woken = new LinkedHashSet<>();
  private long stepsLeft;

  ReleaseOrder(Network network, List<Itinerary> itineraries, double releaseAhead) {
    roadmap = network.roadmap();
    claims = new Claims(network);
    this.releaseAhead = releaseAhead;
    for (Itinerary itinerary : itineraries) {
      int agent = agents.size();
      agents.add(new Queued(itinerary));
      if (itinerary.onFloor()) {
        claims.stand(agent, itinerary.origin());
      }
      for (Step step : itinerary.base()) {
        append(agent, step);
        releaseNext(agents.get(agent));
      }
      itinerary.horizon().forEach(step -> append(agent, step));
    }
  }

  Itinerary itinerary(int agent) {
    Queued own = agents.get(agent);
    return new Itinerary(
        own.done, own.origin, own.onFloor, steps(own.base), steps(own.horizon), own.halt);
  }

  Optional<Step> current(int agent) {
    return Optional.ofNullable(agents.get(agent).base.peekFirst()).map(Claims.Claim::step);
  }

  void append(int agent, Step step) {
    Claims.Claim claim = new Claims.Claim(agent, step);
    agents.get(agent).horizon.add(claim);
    claims.add(claim);
    woken.add(agent);
    stepsLeft++;
  }

  void finish(int agent) {
    Queued own = agents.get(agent);
    Claims.Claim claim = own.base.removeFirst();
    claims.finish(claim);
    own.origin = claim.step().target();
    own.done++;
    stepsLeft--;
    woken.add(agent);
    woken.addAll(own.followers);
    own.followers.clear();
  }

  void release(BiConsumer<Integer, Step> receiver) {
    for (int agent : woken) {
      Queued own = agents.get(agent);
      while (wantsNext(own)) {
        int predecessor = claims.predecessorOf(own.horizon.getFirst());
        if (predecessor >= 0) {
          agents.get(predecessor).followers.add(agent);
          break;
        }
        receiver.accept(agent, releaseNext(own));
      }
    }
    woken.clear();
  }

  int holderOf(int vertex, int agent) {
    return claims.holderOf(vertex, agent);
  }

  boolean canRest(int agent) {
    Queued own = agents.get(agent);
    return claims.isUnclaimed(
        own.base.isEmpty() ? own.origin : own.base.getLast().step().target(), agent);
  }

  boolean hasSteps() {
    return stepsLeft > 0;
  }

  /**
   * A stop goes with the move to it, and a curve goes whole if it is clear. Nothing goes beyond a
   * stop, since serving it may fail.
   */
  private boolean wantsNext(Queued own) {
    if (own.horizon.isEmpty() || !own.halt.isEmpty()) {
      return false;
    }
    if (own.base.isEmpty()) {
      return true;
    }
    if (!own.base.getLast().step().isMove()) {
      return false;
    }
    return !own.horizon.getFirst().step().isMove()
        || roadmap.isBend(own.horizon.getFirst().step().source())
        || own.base.stream().skip(1).mapToDouble(claim -> claim.step().duration()).sum()
            < releaseAhead;
  }

  private static Step releaseNext(Queued own) {
    Claims.Claim claim = own.horizon.removeFirst();
    claim.release();
    own.base.add(claim);
    return claim.step();
  }

  private static List<Step> steps(Deque<Claims.Claim> claims) {
    return claims.stream().map(Claims.Claim::step).toList();
  }
}
