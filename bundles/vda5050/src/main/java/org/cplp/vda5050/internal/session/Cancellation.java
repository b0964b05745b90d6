package org.cplp.vda5050.internal.session;

import java.util.Optional;
import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.order.OrderTracker;

/**
 * Has one robot drop its order, and makes sure that none which is still on its way can be taken.
 */
final class Cancellation {
  /** Seconds that a robot has to answer. The cancellation is sent three times in them. */
  private static final double ANSWER_WAIT = 10;

  private final InstantActions actions;
  private final OrderTracker tracker;
  private boolean isWanted;
  private double since = Double.POSITIVE_INFINITY;

  Cancellation(InstantActions actions, OrderTracker tracker) {
    this.actions = actions;
    this.tracker = tracker;
  }

  void setWanted(boolean wanted) {
    isWanted = wanted;
  }

  /**
   * Sends what is due, and returns whether the cancellation is still going on.
   *
   * @param isLocated whether an order that goes nowhere could begin where the robot is
   */
  boolean steer(VehicleState state, Optional<Pose> pose, boolean isLocated, double now) {
    isWanted &= state.isBusy() || tracker.isWaiting();
    if (!isWanted) {
      actions.settle(InstantAction.CANCEL_ORDER);
      since = Double.POSITIVE_INFINITY;
      return false;
    }
    if (state.isBusy()) {
      // Cancelling makes its action fail.
      tracker.excuse(state);
    }
    actions.ask(InstantAction.CANCEL_ORDER, now);
    since = Math.min(since, now);
    // The answer shows whether the robot took the order, and would reject one that withdraws it.
    if (isLocated
        && (actions.isAnswered(InstantAction.CANCEL_ORDER, state) || now >= since + ANSWER_WAIT)) {
      tracker.withdraw(state, pose, now);
    }
    return true;
  }
}
