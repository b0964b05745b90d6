package org.cplp.vda5050.internal.session;

import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.order.BackOff;

/** Asks a robot for its factsheet, and says when to stop waiting for it. */
final class FactsheetRequest {
  /** Seconds that a new robot has to send its factsheet, before it is driven without one. */
  private static final double WAIT = 2;

  /** Seconds for which the request is repeated. Many robots never answer it. */
  private static final double ASKING = 2 * BackOff.PATIENCE;

  private enum State {
    UNASKED,
    ASKED,
    ANSWERED
  }

  private final InstantActions actions;
  private State state = State.UNASKED;
  private double firstAskedAt;

  FactsheetRequest(InstantActions actions) {
    this.actions = actions;
  }

  void askIfDue(double now) {
    if (state == State.UNASKED) {
      state = State.ASKED;
      firstAskedAt = now;
    }
    if (state == State.ASKED && now < firstAskedAt + ASKING) {
      actions.ask(InstantAction.FACTSHEET_REQUEST, now);
    }
  }

  void answered() {
    state = State.ANSWERED;
  }

  boolean isAwaited(double now) {
    return state == State.UNASKED || (state == State.ASKED && now < firstAskedAt + WAIT);
  }
}
