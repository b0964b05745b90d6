package org.cplp.examples.dispatch;

import java.util.HashMap;
import java.util.Map;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;

/** Serves tasks in order of priority. When none waits, robots return to where they first stood. */
@Component
@Named("return-home")
public final class ReturnHome implements DispatchPolicy {
  private static final int SEARCH_STEPS = 10_000;

  private record Homes(Map<Integer, Integer> vertexOfAgent) {}

  @Override
  public void dispatch(Round round) {
    Homes homes = round.memory(Homes.class, () -> new Homes(new HashMap<>()));
    noteHomes(round, homes);
    serveTasks(round);
    if (round.waitingCount() == 0) {
      sendIdleAgentsHome(round, homes);
    }
  }

  private static void noteHomes(Round round, Homes homes) {
    for (int agent = 0; agent < round.traffic().agentCount(); agent++) {
      homes.vertexOfAgent().putIfAbsent(agent, round.traffic().endVertex(agent));
    }
  }

  private static void serveTasks(Round round) {
    for (WaitingTask task : round.waitingTasks()) {
      // An earlier plan of this call may have served the task in passing.
      if (task.isWaiting()) {
        int agent = round.arrivals(task).next(Double.POSITIVE_INFINITY);
        if (agent < 0) {
          round.block(task, round.whyNoRoute(task));
        } else if (round.isFree(agent)) {
          round.serve(task, agent);
        }
      }
    }
  }

  private static void sendIdleAgentsHome(Round round, Homes homes) {
    homes
        .vertexOfAgent()
        .forEach(
            (agent, home) -> {
              if (round.isFree(agent) && round.traffic().endVertex(agent) != home) {
                round.moveToward(agent, home, Double.POSITIVE_INFINITY, new Budget(SEARCH_STEPS));
              }
            });
  }
}
