package org.cplp.vda5050.internal.session;

import java.util.Optional;

/**
 * Whether a robot's states can be believed. After any break, a state may be an old one that was
 * held up, and acting on it could repeat a pick.
 */
final class Contact {
  enum State {
    /** No state has come since the start, or since the last break. */
    BROKEN,
    /** States come, but none has answered a request that was sent since the break. */
    ON_PROBATION,
    BELIEVED
  }

  /** Seconds after which the states of a robot that does not list state requests count as fresh. */
  private static final double PROBATION = 10;

  private State state = State.BROKEN;
  private String doubt = "it has not answered a state request yet";
  private double probationEnds;

  State state() {
    return state;
  }

  boolean isBelieved() {
    return state == State.BELIEVED;
  }

  /** Returns why the last state cannot be relied on, if that is so. */
  Optional<String> doubt() {
    return isBelieved() ? Optional.empty() : Optional.of(doubt);
  }

  void breakOff(String cause) {
    state = State.BROKEN;
    doubt = cause;
  }

  /** A robot that has good states too is not doubted for one that is garbled. */
  void takeGarbled(String cause) {
    doubt = "its messages cannot be read: " + cause;
  }

  /** Returns whether this state ends a doubt. It is then fresh, whatever its header says. */
  boolean takeState(boolean answersRequest, double now) {
    if (isBelieved()) {
      return false;
    }
    if (state == State.BROKEN) {
      state = State.ON_PROBATION;
      probationEnds = now + PROBATION;
    }
    if (answersRequest || now >= probationEnds) {
      state = State.BELIEVED;
    }
    return isBelieved();
  }
}
