package org.cplp.vda5050.internal.session;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.order.OrderWriter;

/**
 * Tells a robot in a lift where it is. A robot may lose its position there, so this also knows
 * whether one that has is surely inside: a wrong position would send it astray.
 */
final class LiftArrival {
  private enum Place {
    OUTSIDE,
    INSIDE,
    /** It was sent out, or driven by hand. */
    MAY_HAVE_LEFT
  }

  private final OrderWriter orders;
  private final Roadmap roadmap;
  private final InstantActions actions;
  private Place place = Place.OUTSIDE;
  private int cabin;
  private OptionalDouble heading = OptionalDouble.empty();

  LiftArrival(OrderWriter orders, InstantActions actions) {
    this.orders = orders;
    this.actions = actions;
    roadmap = orders.roadmap();
  }

  /** Takes the robot's state, and the steps that the site keeps for it. */
  void observe(VehicleState state, Itinerary ahead) {
    cabin = ahead.origin();
    int lift = roadmap.facilities().liftAt(cabin);
    int named = roadmap.vertexNamed(state.lastNodeId());
    state.pose().ifPresent(pose -> heading = OptionalDouble.of(pose.theta()));
    if (lift < 0 || !ahead.onFloor()) {
      place = Place.OUTSIDE;
    } else if (state.isLocalized()) {
      boolean isThere =
          state
              .pose()
              .filter(
                  pose -> pose.position().distanceTo(roadmap, cabin, cabin) > orders.tolerance())
              .isEmpty();
      place = isThere && !leadsOut(ahead) ? Place.INSIDE : Place.MAY_HAVE_LEFT;
    } else if (!state.automatic()) {
      place = Place.MAY_HAVE_LEFT;
    } else if (place == Place.OUTSIDE) {
      boolean isThere = named >= 0 && roadmap.facilities().liftAt(named) == lift;
      place = isThere && !leadsOut(ahead) ? Place.INSIDE : Place.MAY_HAVE_LEFT;
    }
  }

  /** Returns the cabin that the robot is known to stand in. */
  OptionalInt cabin() {
    return place == Place.INSIDE ? OptionalInt.of(cabin) : OptionalInt.empty();
  }

  /** A ride, or a move out, is in the base only once the cabin stands open at that floor. */
  void steer(VehicleState state, Itinerary ahead, double now) {
    String type = orders.robot().edition.word("initPosition");
    boolean rides = !ahead.base().isEmpty() && orders.isRide(ahead.base().get(0));
    if (!rides && (state.isLocalized() || !leadsOut(ahead))) {
      actions.settle(type);
    } else if (!state.isBusy() && orders.robot().factsheet.can(type)) {
      actions.ask(type, positionOf(rides ? ahead.base().get(0).target() : ahead.origin()), now);
    }
  }

  private boolean leadsOut(Itinerary ahead) {
    return !ahead.base().isEmpty()
        && ahead.base().get(0).isMove()
        && !orders.isRide(ahead.base().get(0));
  }

  private Map<String, Object> positionOf(int vertex) {
    return Map.of(
        "x",
        roadmap.x(vertex),
        "y",
        roadmap.y(vertex),
        "theta",
        heading.orElseGet(this::headingIn),
        "mapId",
        orders.map().mapOf(vertex).orElseThrow(),
        "lastNodeId",
        roadmap.name(vertex));
  }

  /** After a restart, the robot is taken to face the way that it drove in. */
  private double headingIn() {
    return IntStream.range(0, roadmap.edgeCount())
        .filter(edge -> roadmap.target(edge) == cabin && !roadmap.isRide(edge))
        .mapToDouble(edge -> orders.headings().onArrival(roadmap.source(edge), cabin))
        .findFirst()
        .orElse(0);
  }
}
