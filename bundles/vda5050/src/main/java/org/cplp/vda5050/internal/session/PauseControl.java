package org.cplp.vda5050.internal.session;

import java.util.HashSet;
import java.util.Set;
import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.message.VehicleState;
import org.jspecify.annotations.Nullable;

/** Pauses one robot and lets it go on, although the messages may be late, lost or overtaken. */
final class PauseControl {

  /** Seconds for which a pause may be on its way to a robot that lists no instant actions. */
  private static final double LONGEST_WAY = 60;

  private enum Wish {
    /** A pause at the vehicle is left alone. */
    NONE,
    PAUSED,
    RUNNING
  }

  private final InstantActions actions;
  private Wish wish = Wish.NONE;
  private double steeredAt;

  /** The pauses that were called off before the robot had shown them. They may yet arrive. */
  private final Set<String> unanswered = new HashSet<>();

  private double calledOffAt = Double.NEGATIVE_INFINITY;
  private boolean listsActions;

  /** Whether it was paused already, as by its own button, when it was told to. */
  private boolean pausedBefore;

  PauseControl(InstantActions actions) {
    this.actions = actions;
  }

  boolean isWanted() {
    return wish == Wish.PAUSED;
  }

  void pause(@Nullable VehicleState state) {
    if (wish != Wish.PAUSED) {
      pausedBefore = wish == Wish.NONE && state != null && state.paused();
      wish = Wish.PAUSED;
      actions.hurry(InstantAction.START_PAUSE);
    }
  }

  /**
   * Lets the robot go on.
   *
   * @param byOperator whether to end a pause that the robot had made by itself too
   */
  void resume(boolean byOperator) {
    if (!actions.sent(InstantAction.START_PAUSE).isEmpty()) {
      unanswered.clear();
      unanswered.addAll(actions.sent(InstantAction.START_PAUSE));
      calledOffAt = steeredAt;
    }
    wish = byOperator || !pausedBefore ? Wish.RUNNING : Wish.NONE;
    actions.settle(InstantAction.START_PAUSE);
    actions.settle(InstantAction.STOP_PAUSE);
  }

  /** A pause does no harm, so it also goes to a robot whose state is out of date. */
  void steerUnheard(double now) {
    steeredAt = now;
    if (wish == Wish.PAUSED) {
      actions.ask(InstantAction.START_PAUSE, now);
    }
  }

  void steer(VehicleState state, double now) {
    steeredAt = now;
    listsActions |=
        state.actions().keySet().stream().anyMatch(id -> InstantAction.isOwn(id, state.orderId()));
    boolean arrivedLate =
        listsActions
            ? unanswered.removeIf(
                id -> state.actions().containsKey(id) && (state.paused() || state.isOver(id)))
            : !unanswered.isEmpty() && now < calledOffAt + LONGEST_WAY;
    if (wish == Wish.NONE && arrivedLate && state.paused()) {
      wish = Wish.RUNNING;
      actions.hurry(InstantAction.STOP_PAUSE);
    }
    if (wish != Wish.NONE && state.paused() != isWanted()) {
      actions.ask(isWanted() ? InstantAction.START_PAUSE : InstantAction.STOP_PAUSE, now);
    } else if (wish == Wish.RUNNING) {
      wish = Wish.NONE;
    }
  }
}
