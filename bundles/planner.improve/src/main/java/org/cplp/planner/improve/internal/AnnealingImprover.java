package org.cplp.planner.improve.internal;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.Window;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Replans the agents that lose time, each with the small group that it displaces. It also keeps
 * some changes that are slightly for the worse, to get out of local optima. It works on both sides
 * of a cut through the floor at once.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("annealing")
@ServiceRanking(-10)
public final class AnnealingImprover implements PlanImprover {
  /**
   * In typical moves, the mean rise in loss that the first round accepts. The last accepts none.
   */
  private static final double TEMPERATURE = 0.15;

  private static final int ROUNDS = 3;
  private static final int SWEEPS = 2;

  @Override
  public void improve(Window window, Budget budget, Random random) {
    for (int roundsLeft = ROUNDS; roundsLeft > 0; roundsLeft--) {
      double temperature = TEMPERATURE * window.moveSeconds() * (roundsLeft - 1) / ROUNDS;
      List<Window> parts = window.split();
      long share = budget.remaining() / roundsLeft / parts.size();
      long seed = random.nextLong();
      budget.spend(
          IntStream.range(0, parts.size())
              .parallel()
              .mapToLong(
                  part ->
                      anneal(
                          parts.get(part), share, temperature, new SplittableRandom(seed + part)))
              .sum());
    }
  }

  /** Returns the steps spent. */
  private static long anneal(
      Window window, long steps, double temperature, SplittableRandom random) {
    Budget budget = new Budget(steps);
    int[] agents = window.agents();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int left = agents.length; left > 0 && !budget.isSpent(); left--) {
        int drawn = random.nextInt(left);
        int agent = agents[drawn];
        agents[drawn] = agents[left - 1];
        agents[left - 1] = agent;
        if (window.loss(agent) > 0) {
          window.replan(agent, -temperature * StrictMath.log(1 - random.nextDouble()), budget);
        }
      }
    }
    return steps - budget.remaining();
  }
}
