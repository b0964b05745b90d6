package org.cplp.orchestrator.internal.call.workspace;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Offer;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.Traffic;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** Puts tasks before the assignment service, and checks its answer. */
public record TaskOffer(Workspace workspace, List<TaskEntry> entries) implements Offer {
  /** Returns an agent, or -1, for each entry. */
  public int[] assign() {
    if (entries.isEmpty()) {
      return new int[0];
    }
    int[] agents =
        workspace
            .services()
            .call(ServiceKind.ASSIGNMENT, TaskAssignment.class, service -> service.assign(this))
            .clone();
    if (agents.length != entries.size()) {
      throw nonsense("answered for " + agents.length + " tasks when offered " + entries.size());
    }
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < agents.length; i++) {
      int agent = agents[i];
      if (agent == TaskAssignment.NOBODY) {
        continue;
      }
      if (agent < 0 || agent >= workspace.draft().agentCount()) {
        throw nonsense("chose agent number " + agent + ", which does not exist");
      }
      if (!taken.add(agent)) {
        throw nonsense("gave two tasks to " + workspace.names().agent(agent));
      }
      if (!workspace.canServe(agent, entries.get(i))) {
        throw nonsense(
            "gave task "
                + entries.get(i).number()
                + " to "
                + workspace.names().agent(agent)
                + ", which cannot serve it");
      }
    }
    return agents;
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public Task task(int index) {
    return entries.get(index).task();
  }

  @Override
  public double headStart(int index) {
    return entries.get(index).headStart();
  }

  @Override
  public Arrivals arrivals(int index) {
    return workspace.offeredArrivals(entries.get(index));
  }

  @Override
  public Arrivals freeArrivals(int index) {
    return workspace.freeArrivals(entries.get(index));
  }

  @Override
  public boolean isFree(int agent) {
    return workspace.freeAgents().isFree(agent);
  }

  @Override
  public int freeCount() {
    return workspace.freeAgents().availableCount();
  }

  @Override
  public int waitingCount() {
    return workspace.tasks().waitingCount() - workspace.tasks().blockedCount();
  }

  @Override
  public Traffic traffic() {
    return workspace.draft();
  }

  @Override
  public double slowness(int agent) {
    return workspace.state().plans().pace().factor(agent);
  }

  @Override
  public long completedBy(int agent) {
    return workspace.tasks().history().completedBy(agent);
  }

  private static ProviderFault nonsense(String what) {
    return new ProviderFault(ServiceKind.ASSIGNMENT, what, null);
  }
}
