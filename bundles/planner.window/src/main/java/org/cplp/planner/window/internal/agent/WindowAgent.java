package org.cplp.planner.window.internal.agent;

import org.cplp.api.motion.MotionState;
import org.cplp.planner.window.internal.field.Bias;
import org.jspecify.annotations.Nullable;

/** What the window knows of one agent. */
public final class WindowAgent {
  public final int number;

  /** Where its committed plan ends, and from when it is free there. */
  public int origin;

  public double ready;

  /** Its heading, charge and load there. Kept only where rules of motion apply to it. */
  public final MotionState motion = new MotionState(0, 0);

  /** Its {@linkplain GuideGraph state} there for guidance. */
  public int state;

  /** A little after {@link #ready}, if it follows another agent more closely than the headway. */
  public double firstDeparture;

  public boolean inService;
  public Tail tail = Tail.NONE;

  /** Its next stop, and the way there; null while it has none. */
  public @Nullable Guide guide;

  /** What sets its costs on the way there apart from the others'. */
  public Bias bias = Bias.NONE;

  /** The seconds by which its task's head start exceeds the median. */
  public double urgency;

  /** How much its loss counts. */
  public double weight = 1;

  /** Whether it may not be displaced just now. */
  public boolean locked;

  public WindowAgent(int number) {
    this.number = number;
  }

  public double weightedLoss() {
    return weight * tail.loss();
  }
}
