package org.cplp.planner.window.internal.commit;

import java.util.List;
import org.cplp.api.internal.CommitRule;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Network;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;

/** Decides how many moves of each tail to commit, by the site's {@link CommitRule}. */
final class DueMoves implements CommitRule.Plans {
  private final Network network;
  private final MotionModel motion;
  private final List<WindowAgent> agents;
  private final CommitRule rule;
  private int[] counts = {};

  DueMoves(Network network, MotionModel motion, List<WindowAgent> agents) {
    this.motion = motion;
    this.network = network;
    this.agents = agents;
    rule = new CommitRule(network, this);
  }

  void clear() {
    rule.clear();
  }

  /** Takes in a move that an earlier call has committed. */
  void addCommitted(int agent, int edge, double departure) {
    rule.addMove(agent, edge, departure);
  }

  /** Returns the count for each agent. It covers at least the moves that begin before the time. */
  int[] before(double time) {
    counts = new int[agents.size()];
    agents.forEach(agent -> rule.watch(agent.number));
    for (WindowAgent agent : agents) {
      while (hasTentative(agent.number) && agent.tail.begin(counts[agent.number]) < time) {
        rule.commit(agent.number, 1);
      }
    }
    return counts;
  }

  @Override
  public boolean hasTentative(int agent) {
    return counts[agent] < agents.get(agent).tail.size();
  }

  @Override
  public int endVertex(int agent) {
    return network.roadmap().source(agents.get(agent).tail.edges()[counts[agent]]);
  }

  @Override
  public double arrival(int agent) {
    Tail tail = agents.get(agent).tail;
    int last = counts[agent] - 1;
    return last < 0
        ? agents.get(agent).ready
        : tail.departures()[last] + network.duration(tail.edges()[last]);
  }

  @Override
  public boolean mustGoOn(int agent) {
    return counts[agent] > 0 && !motion.mayRestAt(endVertex(agent));
  }

  @Override
  public void commitNext(int agent) {
    Tail tail = agents.get(agent).tail;
    int move = counts[agent]++;
    rule.addMove(agent, tail.edges()[move], tail.departures()[move]);
  }
}
