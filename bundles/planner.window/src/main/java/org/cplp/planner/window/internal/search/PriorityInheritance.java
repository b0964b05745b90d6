package org.cplp.planner.window.internal.search;

import static org.cplp.planner.window.internal.tuning.Tuning.GAP_DRAWS;
import static org.cplp.planner.window.internal.tuning.Tuning.LEAST_GAIN;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_CHAIN;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_TRIES;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.planning.Budget;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.table.UnsafeTable;

/**
 * Plans one agent's tail anew, by priority inheritance with backtracking (PIBT). As in EPIBT
 * (Yukhnevich and Andreychuk, 2026), a choice is a few moves, and displaces one robot. The agent
 * takes its best tail. If that runs into another agent, the other must find a new tail in turn, and
 * may displace a third. If it finds none, the first agent tries its next best.
 */
public final class PriorityInheritance {

  private double keptUntil;

  private final List<WindowAgent> agents;
  private final UnsafeTable table;
  private final Losses losses;
  private final Region region;
  private final List<TailSearch> searches = new ArrayList<>();

  public PriorityInheritance(
      List<WindowAgent> agents, UnsafeTable table, Losses losses, Region region) {
    this.agents = agents;
    this.table = table;
    this.losses = losses;
    this.region = region;
  }

  /**
   * Returns whether it changed tails. Their total loss then rose by less than the tolerance.
   *
   * @param since moves that depart before this time stay as they are
   */
  public boolean replan(WindowAgent agent, double since, double tolerance, Budget budget) {
    keptUntil = since;
    int steps = (int) budget.remaining();
    region.steps = steps;
    region.displacesFrom = drawFirstDisplacement();
    table.removeTail(agent);
    boolean kept =
        place(agent, agent.weightedLoss() + tolerance - LEAST_GAIN * losses.moveSeconds, 0);
    if (!kept) {
      table.addTail(agent);
    }
    budget.spend(1L + steps - region.steps);
    return kept;
  }

  /**
   * Most chains that start at once fail because someone in them has yet to turn, and use up the
   * steps. So every other attempt gives all the time to turn first.
   */
  private double drawFirstDisplacement() {
    if (losses.needsGaps) {
      // A chain of k robots takes k moves to open a gap.
      return losses.start
          + losses.halfTurn * (int) (2 * region.nextFraction())
          + ((int) (GAP_DRAWS * region.nextFraction()) - 1.1) * losses.moveSeconds;
    }
    if (!losses.hasTurns || region.nextFraction() < 0.5) {
      return Double.NEGATIVE_INFINITY;
    }
    double moves = (int) (2 * region.nextFraction()) - 0.1;
    return losses.start + losses.halfTurn + moves * losses.moveSeconds;
  }

  /**
   * The agent's tail is withdrawn. Unless this succeeds, it stays so, and nothing else has changed.
   */
  private boolean place(WindowAgent agent, double allowance, int depth) {
    if (depth == searches.size()) {
      searches.add(new TailSearch(losses, table, region));
    }
    TailSearch search = searches.get(depth);
    Tail old = agent.tail;
    search.begin(
        agent,
        keptUntil,
        allowance / agent.weight,
        depth < Math.min(MAX_CHAIN, losses.longestTrain - 1));
    int tries = 0;
    for (int node = search.next(); node >= 0; node = search.next()) {
      double left = allowance - agent.weight * search.lossOf(node);
      if (search.displacedBy(node) == TailSearch.NOBODY || tries++ < MAX_TRIES) {
        agent.tail = search.tailTo(node);
        if (displace(agent, search.displacedBy(node), left, depth)) {
          return true;
        }
        search.refuse(node);
        agent.tail = old;
      }
    }
    return false;
  }

  private boolean displace(WindowAgent agent, int number, double allowance, int depth) {
    table.addTail(agent);
    if (number == TailSearch.NOBODY) {
      return true;
    }
    WindowAgent other = agents.get(number);
    table.removeTail(other);
    agent.locked = true;
    boolean placed = place(other, allowance + other.weightedLoss(), depth + 1);
    agent.locked = false;
    if (!placed) {
      table.removeTail(agent);
      table.addTail(other);
    }
    return placed;
  }
}
