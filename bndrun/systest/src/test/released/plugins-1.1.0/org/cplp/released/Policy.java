package org.cplp.released;

import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.dispatch.Window;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Supports;
import org.osgi.service.component.annotations.Component;
import java.util.List;

/** Serves each task by its nearest free robot, and asks the other new services on the way. */
@Component
@Named("released")
@Supports({Supports.CLOSURES, Supports.TYPES, Supports.BATTERIES})
public final class Policy implements DispatchPolicy {
  @Override
  public void dispatch(Round round) {
    Calls.note("dispatch");
    round.edgeCosts(edge -> 0);
    round.improve(new EmptyWindow(), new Budget(1));
    round.topUpBelow(0);
    for (WaitingTask task : round.waitingTasks()) {
      int agent = task.isWaiting() ? round.arrivals(task).next(Double.POSITIVE_INFINITY) : -1;
      if (agent >= 0 && round.isFree(agent)) {
        round.serve(task, agent);
      }
    }
  }

  private static final class EmptyWindow implements Window {
    @Override
    public int[] agents() {
      return new int[0];
    }

    @Override
    public double moveSeconds() {
      return 1;
    }

    @Override
    public double loss(int agent) {
      return 0;
    }

    @Override
    public boolean replan(int agent, double tolerance, Budget budget) {
      return false;
    }

    @Override
    public List<Window> split() {
      return List.of(this);
    }
  }
}
