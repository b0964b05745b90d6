package org.cplp.dispatch.internal.queue;

import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Round;
import org.cplp.api.planning.Traffic;

/**
 * One call of the policy, as every phase sees it.
 *
 * @param changes hears of what the phases themselves change in the site
 */
public record Call(Round round, CallBudget budget, ChangeListener changes) {
  /** Seconds until the next call when one has run out of budget. */
  public static final double TICK = 0.01;

  /** Seconds between offers to idle agents while there is work that none of them took. */
  public static final double IDLE_POLL = 1;

  private static final int BASE_STEPS = 400_000;
  private static final int STEPS_PER_VERTEX = 4;

  public static Call begin(Round round, ChangeListener changes) {
    Traffic traffic = round.traffic();
    int usual = BASE_STEPS + STEPS_PER_VERTEX * traffic.network().roadmap().vertexCount();
    return new Call(
        round, new CallBudget(round.budget().orElse(usual), traffic.travelTimes()), changes);
  }

  /** Brings the queues up to date after a plan was made. */
  public void takeChanges() {
    round.takeChanges(changes);
  }
}
