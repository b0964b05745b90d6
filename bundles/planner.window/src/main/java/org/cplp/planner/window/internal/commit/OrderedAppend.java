package org.cplp.planner.window.internal.commit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.WindowAgent;

/**
 * Appends due moves to the draft in the window's order, each as early as it can come after all that
 * is there. One robot moves at a time, so the draft is safe after every move.
 */
final class OrderedAppend {
  private record Due(WindowAgent agent, int move, double departure) {}

  /** Departures that differ by less may be those of robots that follow each other. */
  private static final double AT_ONCE = 1e-3;

  private final List<WindowAgent> agents;
  private final MotionModel motion;
  private final Draft draft;
  private final Network network;
  private final int[] appended;
  private final BitSet waiting = new BitSet();
  private int[] counts = {};

  /**
   * @param motion the window's own rules, which say where a run of moves may end
   */
  OrderedAppend(List<WindowAgent> agents, MotionModel motion, Draft draft) {
    this.motion = motion;
    this.agents = agents;
    this.draft = draft;
    network = draft.network();
    appended = new int[agents.size()];
  }

  /**
   * Returns, by agent, how many of its due moves it has appended. Fewer mean that the tails did not
   * fit.
   */
  int[] append(int[] dueCounts) {
    counts = dueCounts;
    List<Due> order = new ArrayList<>();
    for (WindowAgent agent : agents) {
      for (int move = 0; move < counts[agent.number]; move++) {
        order.add(new Due(agent, move, agent.tail.departures()[move]));
      }
    }
    order.sort(Comparator.comparingDouble(Due::departure));
    int mark = draft.mark();
    for (Due due : order) {
      if (appended[due.agent().number] == due.move()) {
        appendAfterLeaders(due.agent(), due.departure());
      }
    }
    if (agents.stream()
        .anyMatch(
            agent ->
                appended[agent.number] > 0 && !motion.mayRestAt(draft.endVertex(agent.number)))) {
      draft.rollback(mark);
      Arrays.fill(appended, 0);
    }
    return appended;
  }

  /** Walks to the front of a train, and lets its robots go from there backward. */
  private void appendAfterLeaders(WindowAgent last, double departure) {
    Deque<WindowAgent> train = new ArrayDeque<>(List.of(last));
    waiting.set(last.number);
    while (!train.isEmpty()) {
      WindowAgent agent = train.getFirst();
      int leader = restingInWayOf(agent);
      if (leader < 0 && appendNext(agent)) {
        waiting.clear(train.removeFirst().number);
      } else if (leader >= 0
          && !waiting.get(leader)
          && appended[leader] < counts[leader]
          && agents.get(leader).tail.departures()[appended[leader]] <= departure + AT_ONCE) {
        waiting.set(leader);
        train.addFirst(agents.get(leader));
      } else {
        train.forEach(stuck -> waiting.clear(stuck.number));
        return;
      }
    }
  }

  private int restingInWayOf(WindowAgent agent) {
    int edge = agent.tail.edges()[appended[agent.number]];
    Reservations rests = draft.rests();
    for (int place : new int[] {network.placeOf(edge), network.roadmap().target(edge)}) {
      for (int i = 0; i < rests.count(place); i++) {
        if (rests.agent(place, i) != agent.number) {
          return rests.agent(place, i);
        }
      }
    }
    return -1;
  }

  private boolean appendNext(WindowAgent agent) {
    int number = agent.number;
    int edge = agent.tail.edges()[appended[number]];
    Guide guide = agent.guide;
    if (guide != null && agent.tail.servedAfter() == appended[number]) {
      draft.hold(number, draft.endTime(number) + guide.stop.dwell());
    }
    double ready =
        draft.motion().hasRulesAt(agent.origin)
            ? draft.motion().earliestDeparture(draft.state(number), edge)
            : draft.endTime(number);
    double departure =
        Math.max(
            Math.max(ready, draft.endTime(number)),
            Math.max(
                clearFrom(network.placeOf(edge), number),
                clearFrom(network.roadmap().target(edge), number) - network.duration(edge)));
    if (departure == Double.POSITIVE_INFINITY) {
      return false;
    }
    draft.move(number, edge, departure);
    appended[number]++;
    return true;
  }

  private double clearFrom(int place, int agent) {
    Reservations moves = draft.moves();
    double time = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < moves.count(place); i++) {
      time = moves.agent(place, i) == agent ? time : Math.max(time, moves.until(place, i));
    }
    return time;
  }
}
