package org.cplp.planner.window.internal;

import static org.cplp.planner.window.internal.tuning.Tuning.IDLE_SHORTAGE_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.LUCK_DOUBLINGS;
import static org.cplp.planner.window.internal.tuning.Tuning.LUCK_MOVES;
import static org.cplp.planner.window.internal.tuning.Tuning.NEAR_MOVES;
import static org.cplp.planner.window.internal.tuning.Tuning.SHORTAGE_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.STALL_SHARE_WITH_GAPS;
import static org.cplp.planner.window.internal.tuning.Tuning.STALL_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.TIE_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.URGENCY_SECONDS;
import static org.cplp.planner.window.internal.tuning.Tuning.URGENCY_WEIGHT;

import java.util.SplittableRandom;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.search.Losses;

/** Decides how much each agent's loss counts, and so who has the right of way. */
record Weights(Losses losses) {

  /** Notes the agent's progress, and returns its weight for this step. */
  double of(WindowAgent agent) {
    Guide guide = agent.guide;
    if (guide == null) {
      return 1 + losses.shortageOf(agent) * IDLE_SHORTAGE_WEIGHT;
    }
    guide.noteProgress(agent.state, agent.ready);
    return byUrgency(agent.urgency)
        + losses.shortageOf(agent) * SHORTAGE_WEIGHT
        + (TIE_WEIGHT * (agent.number * 0.618_033_988_75 % 1)
            + STALL_WEIGHT
                * guide.stalledFor(losses.start)
                / losses.moveSeconds
                * luck(agent)
                * (losses.needsGaps ? STALL_SHARE_WITH_GAPS : 1)
            + 1 / (1 + guide.field.from(agent.state) / (NEAR_MOVES * losses.moveSeconds)));
  }

  /** Is bounded, so that a stall outweighs any urgency in the end. */
  static double byUrgency(double seconds) {
    double weight = 1 + URGENCY_WEIGHT * Math.abs(seconds) / (Math.abs(seconds) + URGENCY_SECONDS);
    return seconds < 0 ? 1 / weight : weight;
  }

  /** Two robots that block each other stall equally long, so chance sets them apart. */
  private double luck(WindowAgent agent) {
    if (!losses.hasTurns) {
      return 1;
    }
    long period = (long) (losses.start * losses.movesPerSecond / LUCK_MOVES);
    double draw = new SplittableRandom((period << 32) | agent.number).nextDouble();
    return StrictMath.pow(2, LUCK_DOUBLINGS * (draw - 0.5));
  }
}
