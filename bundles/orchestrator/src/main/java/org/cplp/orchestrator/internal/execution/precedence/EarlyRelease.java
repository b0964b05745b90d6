package org.cplp.orchestrator.internal.execution.precedence;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.internal.RobotGeometry.Sweep;
import org.cplp.api.model.Block;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.PlanStep;

/** Says when a robot that is on a move has come far enough for another robot's move to begin. */
final class EarlyRelease {
  /** Seconds that allow for the rounding of a padded bound. */
  private static final double ROUNDING = 1e-9;

  private final Network network;
  private final CommittedPlans plans;
  private final IntFunction<RobotProgress> progresses;
  private final boolean following;
  private final RobotGeometry geometry;

  /** The site's vertices at which a block or a lift decides, and distance does not. */
  private final BitSet exclusive = new BitSet();

  EarlyRelease(
      Network network,
      CommittedPlans plans,
      IntFunction<RobotProgress> progresses,
      boolean following,
      RobotGeometry geometry) {
    this.network = network;
    this.plans = plans;
    this.progresses = progresses;
    this.following = following;
    this.geometry = geometry;
    Facilities facilities = network.roadmap().facilities();
    facilities.lifts().forEach(lift -> lift.cabins().forEach(exclusive::set));
    for (Block block : facilities.blocks()) {
      block.vertices().forEach(exclusive::set);
      block.lanes().forEach(lane -> exclusive.set(lane.one()));
    }
  }

  /**
   * Returns whether a move on the edge may begin while the leader is on its own move.
   *
   * @param lead the seconds by which the leader must stay ahead
   */
  boolean allows(int leader, PlanStep move, int edge, double lead) {
    if (!isUnderWay(leader, move) || !progresses.apply(leader).halt().isEmpty()) {
      return false;
    }
    boolean canFollow =
        following
            && spareSeconds(leader, move, lead) >= 0
            && network.conflicts().indexOf(move.step().target(), network.placeOf(edge)) < 0;
    return canFollow || hasLeft(leader, move, edge);
  }

  /** Returns the share of the edge that is safe to drive even if the leader stops for good. */
  double safeShare(int leader, PlanStep move, int edge, double lead) {
    if (!isUnderWay(leader, move)) {
      return 0;
    }
    double spare = spareSeconds(leader, move, lead);
    return spare >= network.duration(edge) || hasLeft(leader, move, edge)
        ? 1
        : Math.max(0, spare / network.duration(edge));
  }

  /** Returns whether all that is left of the leader's current move is clear of the edge. */
  boolean hasLeft(int leader, PlanStep move, int edge) {
    Roadmap roadmap = network.roadmap();
    int source = move.step().source();
    int target = move.step().target();
    if (exclusive.get(roadmap.siteVertex(source)) || exclusive.get(roadmap.siteVertex(target))) {
      return false;
    }
    return geometry.stayApart(
        new Sweep(network.typeAt(source), source, target, progresses.apply(leader).share()),
        new Sweep(
            network.typeAt(roadmap.source(edge)), roadmap.source(edge), roadmap.target(edge)));
  }

  private boolean isUnderWay(int agent, PlanStep move) {
    return progresses.apply(agent).share() > 0 && plans.of(agent).step(0).equals(move);
  }

  private double spareSeconds(int leader, PlanStep move, double lead) {
    return progresses.apply(leader).share() * network.duration(move.edge())
        - (lead - Conflicts.PADDING - ROUNDING);
  }
}
