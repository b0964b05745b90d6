package org.cplp.dispatch.internal.idle;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.cplp.dispatch.internal.queue.FailedAttempts;

/** Moves the agents that have no task: off bends, to parking places, and toward future work. */
public final class IdlePhase {
  private final Round round;
  private final Traffic traffic;
  private final Backlog backlog;
  private final Optional<Spreading> spreading;
  private final Optional<Parking> parking;

  /** Agents that lost their tentative steps, and may have been left on a bend. */
  private final Set<Integer> withdrawn = new LinkedHashSet<>();

  public IdlePhase(Round round, Backlog backlog) {
    this.round = round;
    this.backlog = backlog;
    traffic = round.traffic();
    spreading = round.idle() == Idle.SPREAD ? Optional.of(new Spreading(round)) : Optional.empty();
    parking = Parking.of(round);
  }

  public void taskChanged(WaitingTask task) {
    if (!task.isWaiting()) {
      parking.ifPresent(Parking::siteChanged);
    }
  }

  public void agentFreed(int agent) {
    parking.ifPresent(places -> places.agentFreed(agent));
    spreading.ifPresent(Spreading::unsettle);
  }

  public void planExtended() {
    spreading.ifPresent(Spreading::unsettle);
  }

  public void planWithdrawn(int agent) {
    withdrawn.add(agent);
  }

  public void floorChanged() {
    spreading.ifPresent(Spreading::unsettle);
    parking.ifPresent(Parking::siteChanged);
  }

  /** By precedence, a withdrawal can leave a robot in the middle of a curve. */
  public void moveOffBends(Call call) {
    for (int agent : withdrawn) {
      if (traffic.network().roadmap().isBend(traffic.endVertex(agent))) {
        round.stepAside(agent, Double.POSITIVE_INFINITY, call.budget().forAttempt(1));
      }
    }
    if (!withdrawn.isEmpty()) {
      withdrawn.clear();
      call.takeChanges();
    }
  }

  public void moveIdleAgents(Call call) {
    if (parking.isPresent()) {
      parking
          .get()
          .sendIdleAgents(
              agent -> !backlog.isEmpty() && backlog.newlyFree().contains(agent),
              () ->
                  call.budget().allows(1)
                      ? Optional.of(call.budget().forAttempt(1))
                      : Optional.empty());
      call.takeChanges();
    }
    // While tasks wait, idle agents would only add to the traffic.
    if (spreading.isPresent() && backlog.isEmpty() && call.budget().allows(1)) {
      spreading.get().moveIdleAgents(call.budget().forAttempt(FailedAttempts.MAX_EFFORT));
      call.takeChanges();
    }
  }

  public double nextPlanningTime() {
    double next = parking.isPresent() ? parking.get().nextPlanningTime() : Double.POSITIVE_INFINITY;
    return spreading.isPresent() && backlog.isEmpty()
        ? Math.min(next, spreading.get().nextPlanningTime())
        : next;
  }
}
