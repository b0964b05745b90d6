package org.cplp.runs;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Geometry;
import org.cplp.testkit.internal.WiredServices;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Robots that drive their released steps at any pace, and are watched by geometry of the test's
 * own.
 */
public final class UnrulyFleet implements SiteListener, AutoCloseable {
  private static final double TICK = 0.25;

  private final Instance instance;
  private final WiredServices wired;
  private final Random random;
  private final Itinerary[] itineraries;
  private final double[] shares;
  private final double[] stalledUntil;
  public final Site site;
  public final History history;
  public final List<String> withdrawals = new ArrayList<>();

  /** Each robot's speed over the planned one. */
  public final double[] paces;

  /** The chance that a robot stalls in a tick, wherever it is. */
  public double stallChance;

  /** The chance that a robot on a move says how far it is in a tick. */
  public double reportChance;

  /** By the vertex where they begin, the edges on which robots are this many times slower. */
  public final Map<Integer, Double> slowLanes = new HashMap<>();

  public double closest = POSITIVE_INFINITY;
  public double time;

  public UnrulyFleet(Instance instance, Settings settings) {
    this(instance, settings, new WiredServices());
  }

  /** Closes the services when it is closed. */
  public UnrulyFleet(Instance instance, Settings settings, WiredServices wired) {
    this.instance = instance;
    this.wired = wired;
    random = new Random(settings.seed());
    itineraries =
        instance.agents().stream()
            .map(agent -> Itinerary.standingAt(agent.start()))
            .toArray(Itinerary[]::new);
    shares = new double[itineraries.length];
    stalledUntil = new double[itineraries.length];
    paces = DoubleStream.generate(() -> 1).limit(itineraries.length).toArray();
    site = wired.sites().open(instance, settings.withPrecedence());
    history = new History(instance, site);
    site.addListener(this);
  }

  @Override
  public void itineraryChanged(int agent, Itinerary itinerary) {
    assertTrue(
        itinerary.released() >= itineraries[agent].released(), "a released step was withdrawn");
    itineraries[agent] = itinerary;
  }

  @Override
  public void plansWithdrawn(Map<Integer, Integer> steps, String cause) {
    withdrawals.add(cause);
  }

  public Itinerary itinerary(int agent) {
    return itineraries[agent];
  }

  public void runUntil(BooleanSupplier condition) {
    double limit = time + 50_000;
    while (!condition.getAsBoolean()) {
      assertTrue(time < limit, "the fleet is stuck");
      time += TICK;
      site.advanceTo(time);
      IntStream.range(0, itineraries.length).forEach(this::drive);
    }
  }

  public void finish() {
    runUntil(() -> site.status().settled());
    assertTrue(history.isComplete(), () -> history.plan().tasks().toString());
  }

  @Override
  public void close() {
    wired.close();
    assertEquals(List.of(), wired.log());
  }

  private void drive(int agent) {
    if (random.nextDouble() < stallChance) {
      stalledUntil[agent] = time + (random.nextInt(20) == 0 ? 150 : 10) * random.nextDouble();
    }
    Itinerary own = itineraries[agent];
    if (own.base().isEmpty() || time < stalledUntil[agent] || paces[agent] == 0) {
      return;
    }
    Coordinate before = position(agent);
    Step step = own.base().get(0);
    double limit = site.progress().limits().getOrDefault(agent, POSITIVE_INFINITY) - own.done();
    assertTrue(limit >= shares[agent] - 1e-9, "a limit was lowered");
    double pace = paces[agent] / slowLanes.getOrDefault(step.source(), 1.0);
    shares[agent] = Math.min(Math.min(1, limit), shares[agent] + pace * TICK / step.duration());
    for (int other = 0; other < itineraries.length; other++) {
      if (other != agent) {
        closest =
            Math.min(closest, Distance.pointToSegment(position(other), before, position(agent)));
      }
    }
    assertTrue(closest >= 2 * instance.fleet().radius() - 1e-6, "a collision at time " + time);
    if (shares[agent] == 1) {
      shares[agent] = 0;
      site.progress().done(agent, own.done() + 1);
    } else if (reportChance > 0 && random.nextDouble() < reportChance) {
      site.progress().moved(agent, own.done(), shares[agent]);
    }
  }

  private Coordinate position(int agent) {
    Itinerary own = itineraries[agent];
    return Geometry.between(
        instance.roadmap(),
        own.origin(),
        own.base().isEmpty() ? own.origin() : own.base().get(0).target(),
        shares[agent]);
  }
}
