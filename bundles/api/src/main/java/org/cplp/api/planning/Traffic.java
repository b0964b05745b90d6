package org.cplp.api.planning;

import java.util.List;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The plans of all agents as they stand. Times are seconds on the site's clock. A view is valid
 * only during the call that it was passed to, and only on that thread.
 *
 * <p>Every plan ends in a <em>rest</em>: the agent stays at its last vertex until it is given more.
 */
@ProviderType
public interface Traffic {
  Network network();

  TravelTimes travelTimes();

  /** Returns the earliest time at which anything planned in this call may depart. */
  double start();

  int agentCount();

  /**
   * Returns whether the robots run late, and keep only the order of their moves. Times are then
   * estimates.
   */
  default boolean isByPrecedence() {
    return false;
  }

  /** Returns the vertex where the agent's plan ends. */
  int endVertex(int agent);

  /**
   * Returns when the agent can next depart: never before {@link #start}, and infinite once it is
   * retired.
   */
  double endTime(int agent);

  /** Returns what moves and bounded waits reserve. This cannot be changed, only avoided. */
  Reservations moves();

  /**
   * Returns what the rests reserve. A rest lasts for ever unless its agent is moved; {@code until}
   * gives the time up to which it lasts even then.
   */
  Reservations rests();

  /**
   * Returns the first time from {@code time} on at which the agent may use the place, or infinity.
   */
  double nextSafeTime(int place, int agent, double time);

  /** Returns the end of the safe interval that holds the safe time {@code time}, or infinity. */
  double safeUntil(int place, int agent, double time);

  /** Returns the other agents whose rests the route would hit, in the order it meets them. */
  List<Integer> restingInWayOf(Route route);

  /** Returns the agent's type. On a site without types, it has the fleet's radius and speed. */
  default RobotType typeOf(int agent) {
    return network().typeAt(endVertex(agent));
  }

  /**
   * Returns the copy of a vertex in the agent's {@linkplain org.cplp.api.model.Roadmap#layered
   * layer}.
   */
  default int vertexFor(int agent, int vertex) {
    Roadmap roadmap = network().roadmap();
    return roadmap.inLayer(roadmap.layerOf(endVertex(agent)), vertex);
  }

  /** Returns the same stops in the agent's layer. */
  default List<Stop> stopsFor(int agent, List<Stop> stops) {
    return network().roadmap().layers().size() == 1
        ? stops
        : stops.stream()
            .map(stop -> new Stop(vertexFor(agent, stop.vertex()), stop.dwell()))
            .toList();
  }

  /** Returns the rules that every proposal is held against. */
  default MotionModel motion() {
    return network().motion();
  }

  /**
   * Returns the agent where its plan ends, at its {@link #endTime}. The state is the caller's to
   * change. It knows the job that the agent carries, or is being planned for.
   */
  default MotionState state(int agent) {
    return new MotionState(endVertex(agent), endTime(agent))
        .setHeading(heading(agent))
        .setCharge(charge(agent, endTime(agent)));
  }

  /** Returns which way the agent faces where its plan ends; NaN if its next edge needs no turn. */
  default double heading(int agent) {
    return Double.NaN;
  }

  /** Returns the agent's charge, from 0 to 1, if it stays where its plan ends until this time. */
  default double charge(int agent, double time) {
    return 1;
  }

  /**
   * Returns when a lift can be at this cabin for the agent, after its start or the agent's own last
   * use. Other agents' uses are in the reservations.
   */
  default double liftReadyAt(int agent, int cabin) {
    return 0;
  }
}
