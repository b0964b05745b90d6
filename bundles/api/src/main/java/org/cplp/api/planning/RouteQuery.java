package org.cplp.api.planning;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a {@link RouteSearch} looks for: by default the earliest route that serves the stops in
 * order, avoids all other agents, and ends where the agent can rest for ever. That may be past the
 * last stop. The methods that take values change this query and return it.
 */
public final class RouteQuery {
  private final int agent;
  private final List<Stop> stops;
  private RestRule restRule = (vertex, arrival) -> true;
  private IntPredicate yielding = other -> false;
  private double yieldCost;
  private double yieldNotice;
  private List<Ban> bans = List.of();
  private double maxDelay = POSITIVE_INFINITY;
  private IntToDoubleFunction lostSeconds = edge -> 0;
  private double greed;
  private boolean partial;
  private boolean leavingFirst;
  private boolean restingOnBends;
  private boolean keepingReserve;

  /** With no stops, the query is for the nearest place to rest. */
  public RouteQuery(int agent, List<Stop> stops) {
    this.agent = agent;
    this.stops = List.copyOf(stops);
  }

  /** Limits where the route may end. */
  public RouteQuery restingWhere(RestRule rule) {
    restRule = rule;
    return this;
  }

  /**
   * Lets the route run through the rests of some agents, which the caller must then move.
   *
   * @param cost seconds of driving that it is worth to leave one such agent alone
   * @param notice seconds that each is given, from the end of its plan, to get away
   */
  public RouteQuery through(IntPredicate agents, double cost, double notice) {
    yielding = agents;
    yieldCost = cost;
    yieldNotice = notice;
    return this;
  }

  /** Adds unsafe intervals of the caller's own. */
  public RouteQuery avoiding(List<Ban> intervals) {
    bans = List.copyOf(intervals);
    return this;
  }

  /** Gives up on routes that lose more than this many seconds against an empty roadmap. */
  public RouteQuery delayedAtMost(double seconds) {
    maxDelay = seconds;
    return this;
  }

  /** Has the agent stand this much longer before each edge, as where it is known to be slow. */
  public RouteQuery losing(IntToDoubleFunction secondsByEdge) {
    lostSeconds = secondsByEdge;
    return this;
  }

  /** Searches faster, for a route that may cost this fraction of the trip more than the best. */
  public RouteQuery within(double fraction) {
    greed = fraction;
    return this;
  }

  /** Ends the route at the first place to rest on the way to the stops. */
  public RouteQuery onlyToward() {
    partial = true;
    return this;
  }

  /** Prefers the route that leaves its first vertex earliest, however late it then ends. */
  public RouteQuery leavingFirst() {
    leavingFirst = true;
    return this;
  }

  /**
   * Lets the route end on a {@linkplain org.cplp.api.model.Roadmap#isBend bend}. Without this it
   * ends on one only if that is its first vertex or its last stop.
   */
  public RouteQuery restingOnBends() {
    restingOnBends = true;
    return this;
  }

  /**
   * Has a robot with a battery end the route with its {@linkplain Network#reserveMetres reserve},
   * unless it does not move or is the only robot.
   */
  public RouteQuery keepingReserve() {
    keepingReserve = true;
    return this;
  }

  public int agent() {
    return agent;
  }

  public List<Stop> stops() {
    return stops;
  }

  public RestRule restRule() {
    return restRule;
  }

  public boolean yields(int other) {
    return yielding.test(other);
  }

  public double yieldCost() {
    return yieldCost;
  }

  public double yieldNotice() {
    return yieldNotice;
  }

  public List<Ban> bans() {
    return bans;
  }

  public double maxDelay() {
    return maxDelay;
  }

  public double lostSeconds(int edge) {
    return lostSeconds.applyAsDouble(edge);
  }

  public double greed() {
    return greed;
  }

  public boolean isPartial() {
    return partial;
  }

  public boolean leavesFirst() {
    return leavingFirst;
  }

  public boolean mayRestOnBends() {
    return restingOnBends;
  }

  public boolean keepsReserve() {
    return keepingReserve;
  }

  /** Decides whether a route may end at a vertex that is otherwise safe for ever. */
  @ConsumerType
  @FunctionalInterface
  public interface RestRule {
    boolean allows(int vertex, double arrival);

    /** Allows the vertices that an agent can reach from {@code home}, and come back from. */
    static RestRule inZoneOf(Roadmap roadmap, int home) {
      int zone = roadmap.zone(home);
      return (vertex, arrival) -> roadmap.zone(vertex) == zone;
    }

    /** Allows what both rules allow. */
    default RestRule and(RestRule other) {
      return (vertex, arrival) -> allows(vertex, arrival) && other.allows(vertex, arrival);
    }
  }

  /** The place may not be used in the open interval. */
  public record Ban(int place, double from, double until) {}
}
