package org.cplp.orchestrator.internal.execution.precedence;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.state.SiteState;

/** Puts a halted robot where it was found: on a vertex, or on a lane. */
record RobotPlacement(SiteState state, OrderedExecution mode) {

  void onVertex(int agent, int siteVertex, double now) {
    state.checkVertex(siteVertex);
    int vertex = state.plans().vertexFor(agent, siteVertex);
    requireRoom(agent, vertex);
    moveTo(agent, vertex, now);
  }

  /**
   * @param replan withdraws the steps that the robot has dropped
   */
  void onLane(int agent, int siteEdge, DoubleConsumer replan, double now) {
    Roadmap site = state.map().site().roadmap();
    Quantities.index("edge", siteEdge, site.edgeCount());
    int source = state.plans().vertexFor(agent, site.source(siteEdge));
    int edge =
        state.roadmap().edgeBetween(source, state.plans().vertexFor(agent, site.target(siteEdge)));
    if (state.map().layers().roadmap().isClosed(edge) || site.isRide(siteEdge)) {
      throw refusal(agent, "may not drive on that lane");
    }
    requireRoom(agent, state.map().network().placeOf(edge));
    if (mode.obstacles().hasOtherStrayNear(agent, edge)) {
      throw refusal(agent, "is too near another robot that stands outside its own space");
    }
    moveTo(agent, source, now);
    replan.accept(now);
    releaseMove(agent, edge, now);
  }

  private void requireRoom(int agent, int place) {
    int other = mode.itineraries().order().holderOf(place, agent);
    if (other >= 0) {
      throw refusal(agent, "is too near the space of robot " + state.names().agent(other));
    }
  }

  private void moveTo(int agent, int vertex, double now) {
    Itinerary own = mode.itineraries().of(agent);
    boolean jumps = vertex != own.origin() || mode.itineraries().progress(agent).followed;
    mode.cutBack(
        agent, own.done(), vertex, true, "robot " + state.names().agent(agent) + " was moved");
    if (jumps) {
      mode.jump(agent, vertex, now);
    }
  }

  /** Gives a robot that has no steps the move that it stands on. */
  private void releaseMove(int agent, int edge, double now) {
    AgentPlan plan = state.plans().of(agent);
    Itinerary own = plan.itinerary();
    Step move =
        Step.move(
            own.origin(),
            state.roadmap().target(edge),
            now,
            now + state.map().network().duration(edge));
    plan.replace(
        new Itinerary(own.done(), own.origin(), true, List.of(move), List.of(), own.halt()), now);
    mode.itineraries().reorder();
    mode.itineraries().markChanged(agent);
    mode.outdate("robot " + state.names().agent(agent) + " was found on a lane");
  }

  private InvalidInputException refusal(int agent, String complaint) {
    return new InvalidInputException("robot " + state.names().agent(agent) + " " + complaint);
  }
}
