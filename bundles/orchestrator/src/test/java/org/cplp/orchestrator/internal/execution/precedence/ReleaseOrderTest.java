package org.cplp.orchestrator.internal.execution.precedence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Network;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.orchestrator.internal.execution.revision.Retiming;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.precompute.internal.SweptPrecomputation;
import org.junit.jupiter.api.Test;

/** The release order must be safe by itself, even for plans that are wrong. */
class ReleaseOrderTest {
  private final Sketch lane = new Sketch().lane(0, 0, 5, 0);
  private final Network network =
      new SweptPrecomputation().prepare(lane.build().roadmap(), new Fleet(1, 1), 0);
  private final CommittedPlans plans =
      new CommittedPlans(
          network.roadmap(),
          new Conditions(network::motion, network.roadmap(), network.fleet(), 0),
          true);

  private final RobotProgress progress = new RobotProgress(0, 0, 60);

  @Test
  void aFollowerGoesOnceItsLeaderHasLeftTheSpaceBehind() {
    ReleaseOrder order = order(at(1, move(1, 2, 0)), at(0, move(0, 1, 4)));
    assertEquals(List.of("0 to 2"), release(order));
    progress.move(move(1, 2, 0), 0.6, 1.8);
    order.moved(0);
    assertEquals(List.of(), release(order));
    progress.move(move(1, 2, 0), 0.7, 2.1);
    order.moved(0);
    assertEquals(List.of("1 to 1"), release(order));
    assertTrue(progress.followed);
    assertEquals(1, order.safeSteps(1));

    // The follower arrives first, and must still hold its vertex when the leader is done.
    order.finish(1);
    order.finish(0);
    assertEquals(1, order.holderOf(lane.at(1, 0), -1));
  }

  @Test
  void noMoveIsReleasedOntoARobotThatHasAlwaysStoodThere() {
    ReleaseOrder order = order(at(2), at(0, move(0, 1, 0), move(1, 2, 3)));
    assertEquals(List.of("1 to 1"), release(order));
    assertEquals(0, order.holderOf(lane.at(2, 0), 1));
    assertEquals(-1, order.holderOf(lane.at(2, 0), 0));
  }

  @Test
  void noMoveIsReleasedOntoARobotThatHasArrivedThere() {
    ReleaseOrder order = order(at(3, move(3, 2, 0)), at(1, move(1, 2, 10)));
    assertEquals(List.of("0 to 2"), release(order));
    order.finish(0);
    assertEquals(List.of(), release(order));
    order.appended(0, plans.of(0).append(move(2, 3, 4)));
    assertEquals(List.of("0 to 3"), release(order));
    order.finish(0);
    assertEquals(List.of("1 to 2"), release(order));
  }

  @Test
  void aReleasedMoveKeepsItsSpaceFromOneThatIsPlannedEarlier() {
    ReleaseOrder order = order(at(3, move(3, 2, 10)), at(1));
    assertEquals(List.of("0 to 2"), release(order));
    order.appended(1, plans.of(1).append(move(1, 2, 0)));
    assertEquals(List.of(), release(order));
  }

  @Test
  void ofTwoMovesPlannedForTheSameInstantExactlyOneGoes() {
    assertEquals(1, release(order(at(3, move(3, 2, 0)), at(1, move(1, 2, 0)))).size());
  }

  @Test
  void retimingStartsAnUnhinderedRobotAtOnceAndAFollowerWhenTheWayIsClear() {
    List<Itinerary> timed =
        new Retiming(network, (agent, index) -> 0, new double[] {0, 0})
            .apply(List.of(at(1, move(1, 2, 50)), at(0, move(0, 1, 90))));
    assertEquals(0, timed.get(0).horizon().get(0).begin());
    assertEquals(3, timed.get(1).horizon().get(0).begin(), 1e-4);
  }

  private ReleaseOrder order(Itinerary... itineraries) {
    for (Itinerary itinerary : itineraries) {
      plans.add(
          new Agent("r" + plans.agentCount(), itinerary.origin()),
          List.of(new Waypoint(itinerary.origin(), 0)));
      plans.of(plans.agentCount() - 1).replace(itinerary, 0);
    }
    return new ReleaseOrder(
        network,
        plans,
        new EarlyRelease(
            network,
            plans,
            agent -> progress,
            true,
            RobotGeometry.of(
                network.roadmap(), network.fleet(), Settings.of(Profile.DEFAULT).withFollowing())),
        100);
  }

  private List<String> release(ReleaseOrder order) {
    List<String> released = new ArrayList<>();
    order.release(
        (agent, step) ->
            released.add(agent + " to " + network.roadmap().name(step.target()).charAt(0)),
        leader -> progress.followed = true);
    return released;
  }

  private Itinerary at(int cell, Step... horizon) {
    return new Itinerary(0, lane.at(cell, 0), true, List.of(), List.of(horizon), "");
  }

  private Step move(int from, int to, double begin) {
    return Step.move(lane.at(from, 0), lane.at(to, 0), begin, begin + 3);
  }
}
