package org.cplp.vda5050.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.jspecify.annotations.Nullable;

/**
 * Brings the order that a robot holds in line with its itinerary. What the robot holds is read from
 * its state alone, so a lost message and a restart on either side are all the same case.
 */
final class OrderKeeper {
  /** Seconds that a robot has to act on a message. */
  static final double PATIENCE = 3;

  /** Seconds after which a robot that rejected an order is tried again. */
  private static final double REJECTION_PAUSE = 30;

  private record Sent(String orderId, long update, double time, List<String> rejectionsBefore) {}

  private final String siteId;
  private final Orders orders;
  private final Outlet outlet;
  private @Nullable Sent unacknowledged;
  private String rejection = "";
  private double rejectedAt;
  private String excusedOrder = "";

  OrderKeeper(String siteId, Orders orders, Outlet outlet) {
    this.siteId = siteId;
    this.orders = orders;
    this.outlet = outlet;
  }

  /** Learns from a new state what became of the last message. */
  void observe(State state, double now) {
    Sent sent = unacknowledged;
    if (sent == null) {
      return;
    }
    boolean overdue = now >= sent.time() + PATIENCE;
    if (state.orderId().equals(sent.orderId()) && state.orderUpdateId() >= sent.update()) {
      unacknowledged = null;
    } else if (!state.rejections().isEmpty()
        && (overdue || !state.rejections().equals(sent.rejectionsBefore()))) {
      rejection =
          "it rejected an order with " + state.rejections().get(state.rejections().size() - 1);
      rejectedAt = now;
      unacknowledged = null;
    } else if (overdue) {
      unacknowledged = null;
    }
  }

  boolean isWaiting() {
    return unacknowledged != null;
  }

  boolean isOverdue(double now) {
    return unacknowledged != null && now >= unacknowledged.time() + PATIENCE;
  }

  /** Returns how many steps the state shows to be done. */
  long done(State state) {
    return idOf(state)
        .map(
            order ->
                state.reached(order) + (State.FINISHED.equals(actionStatus(state, order)) ? 1 : 0))
        .orElse(0L);
  }

  /** Returns what is wrong with the robot's orders, or nothing. */
  String fault(State state, double now) {
    Optional<OrderId> order = idOf(state);
    if (order.isEmpty() && !state.nodes().isEmpty()) {
      return "it is on the order " + State.quote(state.orderId()) + ", which is not from this site";
    }
    if (order.isPresent()
        && State.FAILED.equals(actionStatus(state, order.get()))
        && !state.orderId().equals(excusedOrder)) {
      return "its pick or drop at "
          + State.quote(state.lastNodeId())
          + " failed; resume it to try again";
    }
    return now < rejectedAt + REJECTION_PAUSE ? rejection : "";
  }

  /** A failure of the current order's action is no reason to stay out of work. */
  void excuse(State state) {
    excusedOrder = state.orderId();
  }

  void forgetRejection() {
    rejection = "";
  }

  /** Sends an order or an update, if one is called for. */
  void reconcile(State state, Itinerary itinerary, Optional<Pose> pose, double now) {
    Optional<OrderId> held = idOf(state);
    if (isWaiting() || state.obstructed()) {
      return;
    }
    if (!state.isBusy()) {
      Itinerary ahead = itinerary.after(done(state));
      if (!ahead.base().isEmpty() && ahead.base().get(0).kind() != Step.Kind.WAIT) {
        int attempt =
            held.filter(order -> order.firstStep() == ahead.done())
                .map(order -> order.attempt() + 1)
                .orElse(0);
        send(new OrderId(siteId, ahead.done(), attempt), 0, ahead, state, pose, now);
      }
    } else if (held.isPresent() && !state.nodes().isEmpty()) {
      extend(held.get(), state, itinerary, pose, now);
    }
  }

  private void extend(
      OrderId order, State state, Itinerary itinerary, Optional<Pose> pose, double now) {
    long baseEnd = state.baseEnd(order);
    if (baseEnd > itinerary.released() || state.actions().containsKey(order.actionId(baseEnd))) {
      return;
    }
    Itinerary ahead = itinerary.after(baseEnd);
    // A released node cannot be given an action, so a stop there must wait for an order of its own.
    if (baseEnd < itinerary.done() || (!ahead.base().isEmpty() && !ahead.base().get(0).isMove())) {
      ahead = new Itinerary(baseEnd, ahead.origin(), true, List.of(), List.of(), "");
    }
    List<String> horizon =
        Orders.horizon(ahead).stream().map(move -> orders.roadmap().name(move.target())).toList();
    if (!ahead.base().isEmpty() || !horizon.equals(state.horizon())) {
      send(order, state.orderUpdateId() + 1, ahead, state, pose, now);
    }
  }

  private void send(
      OrderId order, long update, Itinerary ahead, State state, Optional<Pose> pose, double now) {
    outlet.order(orders.write(order, update, ahead, pose));
    unacknowledged = new Sent(order.text(), update, now, state.rejections());
  }

  private Optional<OrderId> idOf(State state) {
    return OrderId.parse(state.orderId(), siteId);
  }

  private static @Nullable String actionStatus(State state, OrderId order) {
    return state.actions().get(order.actionId(state.reached(order)));
  }
}
