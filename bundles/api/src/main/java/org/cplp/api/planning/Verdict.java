package org.cplp.api.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A planner's answer. Unless it is {@code PLANNED}, the draft is discarded.
 *
 * @param blockers the agents that could not be got out of the way, as far as known
 * @param lacksCharge whether there is a way, but the robots' batteries did not allow it
 */
public record Verdict(Kind kind, List<Integer> blockers, boolean lacksCharge) {
  public static final Verdict PLANNED = new Verdict(Kind.PLANNED, List.of());
  public static final Verdict GAVE_UP = new Verdict(Kind.GAVE_UP, List.of());

  public Verdict {
    requireNonNull(kind, "kind");
    blockers = List.copyOf(blockers);
  }

  /** Creates a verdict that does not blame batteries. */
  public Verdict(Kind kind, List<Integer> blockers) {
    this(kind, blockers, false);
  }

  public boolean isPlanned() {
    return kind == Kind.PLANNED;
  }

  /** Whether there is a plan and, if not, whether that is certain. */
  public enum Kind {
    PLANNED,
    GAVE_UP,
    /** Proved: no sequence of moves, one agent at a time, lets this agent serve the stops. */
    IMPOSSIBLE,
    /**
     * The budget ran out, but the planner has kept its search. The same request takes it further.
     */
    UNFINISHED
  }
}
