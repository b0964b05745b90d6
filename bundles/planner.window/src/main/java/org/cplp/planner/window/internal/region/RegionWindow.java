package org.cplp.planner.window.internal.region;

import static org.cplp.planner.window.internal.tuning.Tuning.EXTENSION_STEPS;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_EFFORT;
import static org.cplp.planner.window.internal.tuning.Tuning.REPLAN_STEPS;

import java.util.List;
import java.util.function.Supplier;
import org.cplp.api.dispatch.Window;
import org.cplp.api.planning.Budget;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.search.Losses;
import org.cplp.planner.window.internal.search.PriorityInheritance;
import org.cplp.planner.window.internal.search.Region;
import org.cplp.planner.window.internal.table.UnsafeTable;

/** The window as an improver sees it: the whole floor, or one side of a cut. */
public final class RegionWindow implements Window {

  public final Region region;
  private final List<WindowAgent> agents;
  private final Losses losses;
  private final PriorityInheritance planner;
  private final Supplier<List<Window>> parts;

  public RegionWindow(
      List<WindowAgent> agents,
      UnsafeTable table,
      Losses losses,
      long seed,
      Supplier<List<Window>> parts) {
    this.agents = agents;
    this.losses = losses;
    this.parts = parts;
    region = new Region(agents, seed);
    planner = new PriorityInheritance(agents, table, losses, region);
  }

  @Override
  public int[] agents() {
    return region.members();
  }

  @Override
  public double moveSeconds() {
    return losses.moveSeconds;
  }

  @Override
  public double loss(int agent) {
    return member(agent).weightedLoss();
  }

  @Override
  public boolean replan(int agent, double tolerance, Budget budget) {
    if (!Double.isFinite(tolerance)) {
      throw new IllegalArgumentException("the tolerance must be finite, but is " + tolerance);
    }
    WindowAgent member = member(agent);
    // An agent that has long been held up may take longer chains with it.
    Budget attempt =
        budget.part(
            (long) losses.effort()
                * REPLAN_STEPS
                * (long) Math.min(MAX_EFFORT, Math.max(1, member.weight - 1)));
    return planner.replan(member, losses.start, tolerance, attempt);
  }

  /** Plans the agent's moves from this time on, and those of the agents that it displaces. */
  public void extend(WindowAgent agent, double since, int moves) {
    planner.replan(agent, since, 0, new Budget((long) EXTENSION_STEPS * losses.effort() * moves));
  }

  @Override
  public List<Window> split() {
    List<Window> split = parts.get();
    return split.isEmpty() ? List.of(this) : split;
  }

  private WindowAgent member(int agent) {
    if (!region.has(agent)) {
      throw new IllegalArgumentException("agent " + agent + " is not in this window");
    }
    return agents.get(agent);
  }
}
