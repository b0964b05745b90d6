package org.cplp.planner.window.internal.guide;

import static org.cplp.planner.window.internal.tuning.Tuning.HELD_UP_STEPS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.GuideGraph;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.junit.jupiter.api.Test;

/** Two ways lead from one end to the other: a straight one, and one that is ten moves longer. */
class GuidesTest {
  private static final double MOVE = 3;

  private final Sketch sketch = new Sketch().lane(0, 0, 100, 0).lane(0, 0, 0, 5, 100, 5, 100, 0);
  private final Instance site = sketch.build();
  private final Network network =
      new ExactPrecomputation().prepare(site.roadmap(), site.fleet(), 0);

  /** For each pricing, how many robots the flows would keep on the lanes. */
  private final List<Double> robotsDriving = new ArrayList<>();

  private final Guides guides = new Guides(network, new GuideGraph(network), MOVE, this::price);
  private final List<WindowAgent> agents = new ArrayList<>();

  @Test
  void aBurstOfRoutesIsPricedAsItGoesAndNeverForMoreRobotsThanThereAre() {
    send(Collections.nCopies(2, 0), 300);
    robotsDriving.clear();
    send(Collections.nCopies(298, 0), 300);
    assertTrue(robotsDriving.size() > 3, robotsDriving.toString());
    assertEquals(300, Collections.max(robotsDriving), 1e-6);
  }

  @Test
  void anAgentThatHeadsIntoAJamIsSentRound() {
    send(List.of(0, 40, 41, 42, 43), 5);
    WindowAgent behind = agents.get(0);
    assertEquals(sketch.at(1, 0), nextVertex(behind));
    for (int step = 1; step <= 60; step++) {
      guides.avoidJams(agents, step * MOVE, HELD_UP_STEPS);
    }
    assertEquals(sketch.at(0, 1), nextVertex(behind));
  }

  private int nextVertex(WindowAgent agent) {
    return site.roadmap().target(agent.guide.field.bestEdge(agent.state));
  }

  private void send(List<Integer> columns, int fleetSize) {
    Map<WindowAgent, Stop> stops = new LinkedHashMap<>();
    for (int column : columns) {
      WindowAgent agent = new WindowAgent(agents.size());
      agent.origin = sketch.at(column, 0);
      agent.state = agent.origin;
      agent.inService = true;
      agents.add(agent);
      stops.put(agent, new Stop(sketch.at(100, 0), 0));
    }
    guides.start(stops, fleetSize, 0);
  }

  private double[] price(Flows flows) {
    int edges = site.roadmap().edgeCount();
    robotsDriving.add(IntStream.range(0, edges).mapToDouble(flows::perSecond).sum() * MOVE);
    return IntStream.range(0, edges).mapToDouble(network::duration).toArray();
  }
}
