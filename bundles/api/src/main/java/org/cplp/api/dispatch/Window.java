package org.cplp.api.dispatch;

import java.util.List;
import org.cplp.api.planning.Budget;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The next few moves of every robot in dense traffic, which are still tentative. Each robot's share
 * is its <em>tail</em>. No method can make the tails collide. Use it only during the call.
 *
 * <p>A {@link DispatchPolicy} that plans in windows implements this, for {@link Round#improve}.
 */
@ConsumerType
public interface Window {
  /** Returns the agents whose tails may be changed. */
  int[] agents();

  /** Returns the seconds that a typical move takes. */
  double moveSeconds();

  /**
   * Returns the seconds that the agent's tail loses by waits and detours. The figure is weighted:
   * it counts for more if the agent has long been held up.
   */
  double loss(int agent);

  /**
   * Withdraws the agent's tail and plans it anew. The new tail may run into another agent, whose
   * tail is then withdrawn and planned in turn. All of it is undone unless the total loss of this
   * group rises by less than the tolerance.
   *
   * @param tolerance seconds; 0 keeps only an improvement
   * @return whether the new tails were kept
   */
  boolean replan(int agent, double tolerance, Budget budget);

  /**
   * Returns windows on separate parts of the floor, which may be improved on different threads at
   * once. Agents near the borders are in none. Each call cuts the floor in another place. The parts
   * are valid until this window is used again.
   */
  List<Window> split();
}
