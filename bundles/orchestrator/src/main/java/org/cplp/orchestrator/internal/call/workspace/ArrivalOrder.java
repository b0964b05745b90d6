package org.cplp.orchestrator.internal.call.workspace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.TimeField;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * Searches backward from a task's next stop, only as far as the agents asked for. In a mixed fleet
 * an agent's time also holds what it loses by charging, and on the task's legs against the fastest
 * type.
 */
final class ArrivalOrder implements Arrivals {
  /** Of the agents that must charge on the way, only the nearest are worked out. */
  private static final int MOST_THAT_CHARGE = 6;

  /**
   * In a mixed fleet each type is looked for on this many vertices, unless that finds no agent.
   * Otherwise a fast type that is all busy would be looked for everywhere, for every task.
   */
  private static final int VERTICES_PER_TYPE = 1000;

  private final Workspace workspace;
  private final DraftPlans draft;
  private final TaskEntry entry;
  private final IntPredicate eligible;
  private final boolean listsAll;
  private final MinHeap found = new MinHeap();

  /**
   * The agents in {@link #found} whose times do not yet hold their first turn and their charging.
   */
  private final BitSet rough = new BitSet(0);

  // By layer. The handicap is infinite once a layer has no more to give.
  private final double[] handicaps;
  private final TimeField[] fields;
  private final int[] ranks;

  private final double[] frontiers;
  private int mostVertices;
  private final int[] unfound;
  private int chargingCount;
  private double time = Double.NaN;

  /**
   * @param population by layer, how many agents are eligible at most; the search stops when it has
   *     them all
   * @param listsAll whether far agents are wanted too, once the near ones have been given
   */
  ArrivalOrder(
      Workspace workspace,
      TaskEntry entry,
      IntPredicate eligible,
      int[] population,
      boolean listsAll) {
    this.listsAll = listsAll;
    this.workspace = workspace;
    this.entry = entry;
    this.eligible = eligible;
    draft = workspace.draft();
    Roadmap roadmap = workspace.roadmap();
    handicaps = workspace.hasTypes() ? workspace.handicaps().of(workspace, entry) : new double[1];
    fields = new TimeField[handicaps.length];
    ranks = new int[handicaps.length];
    frontiers = new double[handicaps.length];
    Arrays.fill(frontiers, Double.NaN);
    mostVertices = handicaps.length > 1 ? VERTICES_PER_TYPE : Integer.MAX_VALUE;
    for (int layer = 0; layer < fields.length; layer++) {
      fields[layer] = draft.travelTimes().to(roadmap.inLayer(layer, entry.nextVertex()));
    }

    int bound = entry.boundAgent();
    unfound = bound < 0 ? population : new int[population.length];
    if (bound >= 0 && eligible.test(bound)) {
      int layer = roadmap.layerOf(draft.endVertex(bound));
      add(bound, fields[layer].time(draft.endVertex(bound)) + handicaps[layer]);
    }
  }

  @Override
  public int next(double latest) {
    while (true) {
      findNearest(latest);
      if (found.isEmpty() || found.minKey() > latest) {
        return -1;
      }
      double least = found.minKey();
      int agent = found.poll();
      if (!rough.get(agent)) {
        time = least;
        return agent;
      }
      rough.clear(agent);
      int origin = draft.endVertex(agent);
      double travel = fields[workspace.roadmap().layerOf(origin)].time(origin);
      if (!new Charging(workspace)
          .mayBeNeeded(agent, draft.stopsFor(agent, entry.stopsLeft()), travel)) {
        found.add(least + firstTurn(agent), agent);
      } else if (chargingCount < MOST_THAT_CHARGE) {
        workspace
            .chargeRoute(agent, entry)
            .ifPresent(
                route -> {
                  chargingCount += route.visits().isEmpty() ? 0 : 1;
                  found.add(least + firstTurn(agent) + route.delay(), agent);
                });
      }
    }
  }

  /** Searches on until no agent that is still unfound can come before the first that is found. */
  private void findNearest(double latest) {
    while (true) {
      int layer = 0;
      for (int other = 1; other < fields.length; other++) {
        layer = frontier(other) < frontier(layer) ? other : layer;
      }
      double travel = frontier(layer);
      if (travel == Double.POSITIVE_INFINITY && widens()) {
        continue;
      }
      if (travel == Double.POSITIVE_INFINITY
          || draft.start() + travel > Math.min(latest, found.minKey())) {
        break;
      }
      frontiers[layer] = Double.NaN;
      int agent = draft.agentEndingAt(fields[layer].nearest(ranks[layer]++));
      if (agent >= 0 && eligible.test(agent)) {
        unfound[layer]--;
        add(agent, travel);
      }
    }
  }

  @Override
  public double time() {
    return time;
  }

  /** Searches further if that was cut short, and has no agent to give. */
  private boolean widens() {
    if (!found.isEmpty() || (!listsAll && !Double.isNaN(time))) {
      return false;
    }
    boolean widens =
        IntStream.range(0, ranks.length)
            .anyMatch(layer -> ranks[layer] >= mostVertices && unfound[layer] > 0);
    if (widens) {
      mostVertices *= 2;
      Arrays.fill(frontiers, Double.NaN);
    }
    return widens;
  }

  /** Returns the time from the layer's next vertex. */
  private double frontier(int layer) {
    if (Double.isNaN(frontiers[layer])) {
      frontiers[layer] =
          handicaps[layer] == Double.POSITIVE_INFINITY
                  || ranks[layer] >= mostVertices
                  || unfound[layer] == 0
              ? Double.POSITIVE_INFINITY
              : fields[layer].timeOfNearest(ranks[layer]) + handicaps[layer];
    }
    return frontiers[layer];
  }

  private void add(int agent, double travel) {
    if (travel < Double.POSITIVE_INFINITY) {
      rough.set(agent, workspace.hasTypes());
      found.add(draft.endTime(agent) + travel, agent);
    }
  }

  /** Returns what the agent loses by turning toward the stop. The field leaves that out. */
  private double firstTurn(int agent) {
    Roadmap roadmap = workspace.roadmap();
    int origin = draft.endVertex(agent);
    if (Double.isNaN(draft.heading(agent)) || !draft.typeOf(agent).takesTimeToTurn()) {
      return 0;
    }
    TimeField field = fields[roadmap.layerOf(origin)];
    double travel = field.time(origin);
    double least = Double.POSITIVE_INFINITY;
    for (int edge = roadmap.firstEdge(origin); edge < roadmap.endEdge(origin); edge++) {
      int target = roadmap.target(edge);
      if (!roadmap.isClosed(edge)
          && field.lowerBound(target) < travel
          && field.time(target) < travel) {
        double turn = draft.motion().turnSeconds(draft.heading(agent), edge);
        least = Math.min(least, turn + draft.network().duration(edge) + field.time(target));
      }
    }
    return least == Double.POSITIVE_INFINITY ? 0 : Math.max(0, least - travel);
  }
}
