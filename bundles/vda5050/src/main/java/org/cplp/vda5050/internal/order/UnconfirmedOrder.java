package org.cplp.vda5050.internal.order;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.VehicleError;
import org.cplp.vda5050.internal.message.VehicleState;

/**
 * An order or update that the robot has not shown in its state. It may still arrive, however long
 * ago it was sent, so its base counts as driven (VDA 5050 2.1, 6.6.2).
 */
final class UnconfirmedOrder {
  /** Seconds that a robot which refuses all orders gets to act on one, after it has answered. */
  private static final double GRACE = 2 * BackOff.PATIENCE;

  /** Seconds that stand for an answer, where a robot lists no instant actions. */
  private static final double UNANSWERED = 60;

  final OrderId id;
  final long update;
  final double firstSent;
  final BackOff resending = BackOff.forMessages();
  final BackOff withdrawing = BackOff.forMessages();

  /** The step that it begins with, and the one after its last move. */
  final long firstStep;

  private long endStep;
  private String endNode = "";
  private final List<VehicleError> errorsBefore;

  /** Whether an earlier order is unconfirmed too, so that only taking this one settles both. */
  private final boolean followsAnother;

  private final Map<String, Long> standStillOrders = new HashMap<>();
  private double shownSince = Double.POSITIVE_INFINITY;
  private double givenUpAt = Double.POSITIVE_INFINITY;
  private boolean refused;

  UnconfirmedOrder(
      OrderId id,
      long update,
      long firstStep,
      VehicleState state,
      boolean followsAnother,
      double now) {
    this.id = id;
    this.update = update;
    this.firstStep = firstStep;
    this.followsAnother = followsAnother;
    errorsBefore = state.errors();
    firstSent = now;
  }

  void sent(long lastStep, String lastNode, double now) {
    endStep = lastStep;
    endNode = lastNode;
    resending.tried(now);
  }

  /** Orders arrive in turn, so a robot that takes this later one can no longer take the first. */
  void followedBy(OrderId standStill, long standStillUpdate, double now) {
    standStillOrders.putIfAbsent(standStill.text(), standStillUpdate);
    withdrawing.tried(now);
  }

  /** Returns whether the robot has taken it. */
  boolean isTaken(VehicleState state, double now) {
    if (!shows(state, id.text(), update)) {
      return false;
    }
    // A robot may show the new id a moment before the rest of the order.
    shownSince = Math.min(shownSince, now);
    return state.isBusy()
        || state.actions().containsKey(id.actionId(endStep))
        || (endStep > firstStep
            && state.lastNodeId().equals(endNode)
            && state.reached(id) == endStep)
        || now >= shownSince + BackOff.PATIENCE;
  }

  /** Returns whether the state proves that the robot will never take it. */
  boolean isVoid(VehicleState state, boolean cancelAnswered, double now) {
    if (standStillOrders.entrySet().stream()
        .anyMatch(order -> shows(state, order.getKey(), order.getValue()))) {
      return true;
    }
    if (!followsAnother
        && resending.tries() == 1
        && state.errors().stream()
            .anyMatch(error -> error.isAbout(id.text(), update) && !errorsBefore.contains(error))) {
      return true;
    }
    // A robot that refuses every order refuses a stand-still order too.
    if (refused && withdrawing.tries() > 0) {
      givenUpAt = Math.min(givenUpAt, now + (cancelAnswered ? GRACE : UNANSWERED));
    }
    return now >= givenUpAt && !state.isBusy();
  }

  /**
   * Returns the error with which the robot refuses it, when that is first seen.
   *
   * @param vendorTypes the types, beyond the standard's, that this robot has refused orders with
   */
  Optional<VehicleError> newRefusal(VehicleState state, Set<String> vendorTypes, double now) {
    if (refused || shows(state, id.text(), update)) {
      return Optional.empty();
    }
    boolean overdue = now >= firstSent + BackOff.PATIENCE;
    Optional<VehicleError> refusal =
        state.errors().stream()
            .filter(error -> !error.isAboutOtherThan(id.text(), update))
            .filter(
                error -> {
                  boolean isNew = !errorsBefore.contains(error);
                  boolean tellsOfOrders =
                      error.isRejection()
                          || vendorTypes.contains(error.type())
                          || error.isAbout(id.text(), update);
                  return tellsOfOrders ? isNew || overdue : isNew && overdue;
                })
            .reduce((earlier, later) -> later);
    refused = refusal.isPresent();
    return refusal;
  }

  private static boolean shows(VehicleState state, String orderId, long leastUpdate) {
    return state.orderId().equals(orderId) && state.orderUpdateId() >= leastUpdate;
  }
}
