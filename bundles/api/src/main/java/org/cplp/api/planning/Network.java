package org.cplp.api.planning;

import java.util.Set;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.motion.MotionModel;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A roadmap prepared for one fleet. Immutable, and safe for any thread.
 *
 * <p>A <em>place</em> is a vertex or an edge in one numbering: a vertex is its own number, and an
 * edge is {@link #placeOf}. An agent uses a vertex for as long as it stays there, and an edge at
 * the instant it departs on it.
 */
@ConsumerType
public interface Network {
  Roadmap roadmap();

  Fleet fleet();

  /** Returns the seconds it takes to drive the edge. */
  double duration(int edge);

  Conflicts conflicts();

  /** Returns a new, empty cache of travel times, for one thread at a time. */
  TravelTimes newTravelTimes();

  /** Returns this network on {@link Roadmap#withClosed}, with the same conflicts. */
  Network withClosed(Set<Integer> edges);

  default int placeOf(int edge) {
    return roadmap().vertexCount() + edge;
  }

  default int placeCount() {
    return placeOf(roadmap().edgeCount());
  }

  /** Returns the type of the robots that use this vertex's {@linkplain Roadmap#layered layer}. */
  default RobotType typeAt(int vertex) {
    return fleet().type(roadmap().typeName(vertex));
  }

  /** Returns {@link Roadmap#direction}, which an implementation may have stored. */
  default double direction(int edge) {
    return roadmap().direction(edge);
  }

  /**
   * Returns the metres from the vertex to the nearest charger, as if no edge were closed; infinite
   * if there is no way. A network must have this to support batteries.
   */
  default double metresToCharger(int vertex) {
    throw new UnsupportedOperationException("this network does not support batteries");
  }

  /**
   * Returns the metres that a robot should have left where it rests, so that it can get to a
   * charger even if it must first let another robot out of it. This is advice to planners. The site
   * insists only on {@link #metresToCharger}, which is never more.
   */
  default double reserveMetres(int vertex) {
    return metresToCharger(vertex);
  }

  /**
   * Returns the rules of motion, which closed edges do not change. The default makes the built-in
   * ones anew at each call, so planners ask {@link Traffic#motion} instead.
   */
  default MotionModel motion() {
    return MotionModel.of(roadmap(), fleet(), this::metresToCharger);
  }
}
