package org.cplp.orchestrator.internal.call;

import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;

/**
 * Keeps a site at work while no dispatch policy is installed, as when its bundle is being updated.
 */
final class SimplePolicy implements DispatchPolicy {
  @Override
  public void dispatch(Round round) {
    for (WaitingTask task : round.waitingTasks()) {
      if (task.isWaiting() && (round.availableCount() > 0 || task.isCarried())) {
        int agent = round.arrivals(task).next(Double.POSITIVE_INFINITY);
        if (agent < 0) {
          round.block(task, round.whyNoRoute(task));
        } else if (round.isFree(agent)) {
          round.serve(task, agent);
        }
      }
    }
  }
}
