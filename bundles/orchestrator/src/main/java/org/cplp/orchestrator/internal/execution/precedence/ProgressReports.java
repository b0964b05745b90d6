package org.cplp.orchestrator.internal.execution.precedence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Task;
import org.cplp.orchestrator.internal.state.SiteState;

/** Checks what is reported of the robots, and passes it on under the site's lock. */
public record ProgressReports(
    SiteState state, OrderedExecution mode, DoubleConsumer replan, Consumer<DoubleConsumer> locked)
    implements Progress {
  @Override
  public Itinerary itinerary(int agent) {
    List<Itinerary> found = new ArrayList<>(1);
    about(agent, (own, now) -> found.add(state.map().layers().inLayer(0, own)));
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
          mode.finish(agent, Math.max(steps, own.done()) - own.done(), now);
        });
  }

  @Override
  public double moved(int agent, long steps, double share) {
    double[] holds = {share};
    locked.accept(
        now -> {
          state.checkAgent(agent);
          if (!(share >= 0 && share <= 1)) {
            require(
                false,
                agent,
                "cannot have driven the share " + share + " of a move, which is not from 0 to 1");
          }
          if (steps == state.plans().of(agent).done()) {
            holds[0] = mode.moved(agent, share, now);
          }
        });
    return holds[0];
  }

  @Override
  public Map<Integer, Double> limits() {
    Map<Integer, Double> limits = new TreeMap<>();
    locked.accept(now -> limits.putAll(mode.itineraries().limits()));
    return limits;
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
          mode.itineraries().progress(agent).interrupted = true;
        });
  }

  @Override
  public boolean isRetired(int agent) {
    List<Boolean> found = new ArrayList<>(1);
    about(agent, (own, now) -> found.add(state.plans().of(agent).isRetired()));
    return found.get(0);
  }

  @Override
  public Optional<Task> task(int number) {
    List<Task> found = new ArrayList<>(1);
    locked.accept(
        now ->
            Optional.ofNullable(state.tasks().get(number))
                .ifPresent(entry -> found.add(entry.task())));
    return found.stream().findFirst();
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
          boolean keepsMove = steps == own.done() && mode.itineraries().progress(agent).followed;
          if (keepsMove && own.base().size() == 1) {
            return;
          }
          mode.cutBack(
              agent,
              keepsMove ? steps + 1 : steps,
              own.origin(),
              own.onFloor(),
              "robot " + state.names().agent(agent) + " has dropped its steps");
        });
  }

  @Override
  public void place(int agent, int siteVertex) {
    aboutHalted(
        agent, (own, now) -> new RobotPlacement(state, mode).onVertex(agent, siteVertex, now));
  }

  @Override
  public void placeOnEdge(int agent, int siteEdge) {
    aboutHalted(
        agent, (own, now) -> new RobotPlacement(state, mode).onLane(agent, siteEdge, replan, now));
  }

  @Override
  public void free(int agent) {
    aboutHalted(
        agent,
        (own, now) ->
            mode.cutBack(
                agent,
                own.done(),
                own.origin(),
                false,
                "the space of robot " + state.names().agent(agent) + " was freed"));
  }

  @Override
  public void setObstacles(Map<String, Position> byName) {
    Quantities.present("the obstacles", byName)
        .forEach(
            (name, position) ->
                Quantities.present(
                    "the position of " + Quantities.present("an obstacle's name", name), position));
    locked.accept(now -> mode.setObstacles(byName));
  }

  @Override
  public void setCharge(int agent, double charge) {
    about(
        agent,
        (own, now) -> {
          require(
              charge >= 0 && charge <= 1,
              agent,
              "cannot have the charge " + charge + ", which is not from 0 to 1");
          mode.setCharge(agent, charge, now);
        });
  }

  @Override
  public boolean hasEnoughCharge(int agent, double charge) {
    boolean[] enough = {false};
    about(
        agent,
        (own, now) -> {
          require(
              !own.base().isEmpty() && own.base().get(0).kind() == Step.Kind.CHARGE,
              agent,
              "is not staying on a charger");
          enough[0] = ReportedCharges.suffices(state, agent, charge);
        });
    return enough[0];
  }

  @Override
  public void deferBlocks(double seconds) {
    if (!(seconds >= 0)) {
      throw new InvalidInputException("blocks cannot be deferred for " + seconds + " seconds");
    }
    locked.accept(
        now -> {
          // Tasks that a halt has blocked are opened by the revision that follows its end.
          replan.accept(now);
          state.tasks().deferBlocks(seconds, now);
          state.tasks().commit(state.events());
        });
  }

  @Override
  public void setUnusable(Map<String, Set<Integer>> edgesByCause) {
    Map<String, Set<Integer>> checked = new TreeMap<>();
    int count = state.map().site().roadmap().edgeCount();
    Quantities.present("the unusable edges", edgesByCause)
        .forEach(
            (cause, edges) -> {
              Quantities.present("the edges of a cause", edges)
                  .forEach(
                      edge -> Quantities.index("edge", Quantities.present("an edge", edge), count));
              checked.put(Quantities.present("a cause", cause), Set.copyOf(edges));
            });
    locked.accept(now -> mode.setUnusable(checked));
  }

  private void setHalt(int agent, String reason, boolean byOperator, double now, String cause) {
    RobotProgress progress = mode.itineraries().progress(agent);
    if (!progress.reportedHalt.equals(reason) || progress.stopped != byOperator) {
      mode.setHalt(agent, reason, byOperator, now, "robot " + state.names().agent(agent) + cause);
    }
  }

  /** The itinerary that results is announced before the call returns. */
  private void aboutHalted(int agent, ObjDoubleConsumer<Itinerary> work) {
    about(
        agent,
        (own, now) -> {
          require(
              !mode.itineraries().progress(agent).reportedHalt.isEmpty(), agent, "is not halted");
          require(!state.plans().of(agent).isRetired(), agent, "is retired");
          work.accept(own, now);
          replan.accept(now);
        });
  }

  private void about(int agent, ObjDoubleConsumer<Itinerary> work) {
    locked.accept(
        now -> {
          state.checkAgent(agent);
          work.accept(mode.itineraries().of(agent), now);
        });
  }

  private void require(boolean holds, int agent, String complaint) {
    if (!holds) {
      throw new InvalidInputException("robot " + state.names().agent(agent) + " " + complaint);
    }
  }
}
