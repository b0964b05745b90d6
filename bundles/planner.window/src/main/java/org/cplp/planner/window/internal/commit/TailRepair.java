package org.cplp.planner.window.internal.commit;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.planning.Network;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.table.UnsafeTable;

/** Drops the tails that committed steps have made unfit, and then those that relied on them. */
record TailRepair(Network network, List<WindowAgent> agents, UnsafeTable table) {
  /**
   * The table must hold what is committed and no tail, and is left so.
   *
   * @param dropped the agents whose tails are gone already
   */
  void dropUnfit(List<WindowAgent> dropped) {
    Deque<WindowAgent> resting = new ArrayDeque<>(dropped);
    for (WindowAgent agent : agents) {
      if (agent.tail.size() > 0 && !fits(agent)) {
        agent.tail = Tail.NONE;
        resting.add(agent);
      }
    }
    resting.removeIf(agent -> !agent.inService);
    if (resting.isEmpty()) {
      return;
    }
    List<WindowAgent> inService = agents.stream().filter(agent -> agent.inService).toList();
    inService.forEach(table::addTail);
    while (!resting.isEmpty()) {
      for (WindowAgent other : passing(resting.removeFirst())) {
        table.removeTail(other);
        other.tail = Tail.NONE;
        table.addTail(other);
        resting.add(other);
      }
    }
    inService.forEach(table::removeTail);
  }

  private boolean fits(WindowAgent agent) {
    Tail tail = agent.tail;
    boolean fits =
        tail.begin(0) >= agent.ready - 2 * EPSILON
            && tail.departures()[0] >= agent.firstDeparture - 2 * EPSILON;
    for (int move = 0; move < tail.size() && fits; move++) {
      int edge = tail.edges()[move];
      double departure = tail.departures()[move];
      double leaves = move + 1 < tail.size() ? tail.departures()[move + 1] : Double.MAX_VALUE;
      fits =
          isFree(agent, network.placeOf(edge), departure, departure)
              && isFree(
                  agent,
                  network.roadmap().target(edge),
                  departure + network.duration(edge),
                  leaves);
    }
    return fits;
  }

  private boolean isFree(WindowAgent agent, int place, double from, double until) {
    double[] row = table.row(place);
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      if (row[at] < until && row[at + 1] > from && row[at + 2] != ~agent.number) {
        return false;
      }
    }
    return true;
  }

  private Set<WindowAgent> passing(WindowAgent resting) {
    Set<WindowAgent> others = new LinkedHashSet<>();
    double[] row = table.row(resting.origin);
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      int owner = (int) row[at + 2];
      if (owner >= 0 && agents.get(owner).tail.size() > 0) {
        others.add(agents.get(owner));
      }
    }
    return others;
  }
}
