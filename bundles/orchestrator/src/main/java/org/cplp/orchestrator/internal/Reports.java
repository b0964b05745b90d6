package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;

/** Checks what is reported of the robots, and passes it on under the site's lock. */
record Reports(
    SiteState state, ByPrecedence regime, PlanningLoop loop, Consumer<DoubleConsumer> locked)
    implements Progress {
  @Override
  public Itinerary itinerary(int agent) {
    List<Itinerary> found = new ArrayList<>(1);
    about(agent, (own, now) -> found.add(own));
    return found.get(0);
  }

  @Override
  public void done(int agent, long steps) {
    about(
        agent,
        (own, now) -> {
          require(
              steps <= own.released(),
              agent,
              "cannot have done " + steps + " steps: " + own.released() + " are released");
          regime.finish(agent, Math.max(steps, own.done()) - own.done(), now);
        });
  }

  @Override
  public void halt(int agent, String reason) {
    halt(agent, reason, false);
  }

  @Override
  public void stop(int agent, String reason) {
    halt(agent, reason, true);
  }

  @Override
  public void interrupt(int agent) {
    aboutHalted(
        agent,
        (own, now) -> {
          require(
              own.base().size() == 1 && !own.base().get(0).isMove(),
              agent,
              "is not at a released stop");
          regime.itineraries().track(agent).interrupted = true;
        });
  }

  @Override
  public boolean isRetired(int agent) {
    List<Boolean> found = new ArrayList<>(1);
    about(agent, (own, now) -> found.add(state.timetable().leaveTime(agent) < POSITIVE_INFINITY));
    return found.get(0);
  }

  private void halt(int agent, String reason, boolean byOperator) {
    about(
        agent,
        (own, now) -> {
          require(
              !Quantities.present("the reason", reason).isEmpty(),
              agent,
              "cannot be halted without a reason");
          setHalt(agent, reason, byOperator, now, " has stopped");
        });
  }

  @Override
  public void resume(int agent) {
    about(
        agent,
        (own, now) -> {
          require(own.onFloor(), agent, "is not on the floor");
          setHalt(agent, "", false, now, " is back at work");
        });
  }

  @Override
  public void takeBack(int agent, long steps) {
    aboutHalted(
        agent,
        (own, now) -> {
          require(
              steps >= own.done() && steps <= own.released(),
              agent,
              "can keep from " + own.done() + " to " + own.released() + " steps, not " + steps);
          regime.cutBack(
              agent,
              steps,
              own.origin(),
              own.onFloor(),
              "robot " + state.agentName(agent) + " has dropped its steps");
        });
  }

  @Override
  public void place(int agent, int vertex) {
    aboutHalted(
        agent,
        (own, now) -> {
          state.checkVertex(vertex);
          int other = regime.itineraries().order().holderOf(vertex, agent);
          require(
              other < 0,
              agent,
              other < 0 ? "" : "is too near the space of robot " + state.agentName(other));
          regime.cutBack(
              agent, own.done(), vertex, true, "robot " + state.agentName(agent) + " was moved");
          if (vertex != own.origin()) {
            regime.jump(agent, vertex, now);
          }
        });
  }

  @Override
  public void free(int agent) {
    aboutHalted(
        agent,
        (own, now) ->
            regime.cutBack(
                agent,
                own.done(),
                own.origin(),
                false,
                "the space of robot " + state.agentName(agent) + " was freed"));
  }

  @Override
  public void setObstacles(Map<String, Position> byName) {
    Quantities.present("the obstacles", byName)
        .forEach(
            (name, position) ->
                Quantities.present(
                    "the position of " + Quantities.present("an obstacle's name", name), position));
    locked.accept(now -> regime.setObstacles(byName));
  }

  private void setHalt(int agent, String reason, boolean byOperator, double now, String cause) {
    Track track = regime.itineraries().track(agent);
    if (!track.reportedHalt.equals(reason) || track.stopped != byOperator) {
      regime.setHalt(agent, reason, byOperator, now, "robot " + state.agentName(agent) + cause);
    }
  }

  /** The itinerary that results is announced before the call returns. */
  private void aboutHalted(int agent, ObjDoubleConsumer<Itinerary> work) {
    about(
        agent,
        (own, now) -> {
          require(
              !regime.itineraries().track(agent).reportedHalt.isEmpty(), agent, "is not halted");
          require(state.timetable().leaveTime(agent) == POSITIVE_INFINITY, agent, "is retired");
          work.accept(own, now);
          loop.advance(now, true);
        });
  }

  private void about(int agent, ObjDoubleConsumer<Itinerary> work) {
    locked.accept(
        now -> {
          state.checkAgent(agent);
          work.accept(regime.itineraries().of(agent), now);
        });
  }

  private void require(boolean holds, int agent, String complaint) {
    if (!holds) {
      throw new InvalidInputException("robot " + state.agentName(agent) + " " + complaint);
    }
  }
}
