package org.cplp.orchestrator.internal.call.check;

import java.util.BitSet;
import java.util.Optional;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.plans.TimeLimitExceeded;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * Lays the fault of a built-in planner on the task that it was asked for. Nothing would take over
 * from such a planner, so setting it aside would let one task stop all others.
 */
final class PlannerFaults {
  private final Workspace workspace;

  /** The agents for which a fault has been logged while they had no task. */
  private final BitSet loggedAgents = new BitSet();

  PlannerFaults(Workspace workspace) {
    this.workspace = workspace;
  }

  void planWouldEndTooLate(int agent, @Nullable TaskEntry entry) {
    block(
        entry,
        "the search gave up: the plan for "
            + workspace.names().agent(agent)
            + " would end after 4e9 s, the latest time that can be planned for");
  }

  /** A task is tried again and again, so only its first fault is logged. */
  void plannerFailed(ServiceKind kind, ProviderFault fault, int agent, @Nullable TaskEntry entry) {
    if (fault.getCause() instanceof TimeLimitExceeded) {
      planWouldEndTooLate(agent, entry);
      return;
    }
    String cause = workspace.services().describe(kind) + " " + fault.getMessage();
    if (entry == null ? !loggedAgents.get(agent) : !entry.hasHadFault()) {
      String subject =
          entry == null
              ? "moving robot " + workspace.names().agent(agent)
              : "planning task "
                  + entry.number()
                  + (entry.task().id().isEmpty() ? "" : " (\"" + entry.task().id() + "\")");
      workspace.state().events().notice(subject + " failed, and other work goes on: " + cause);
      Optional.ofNullable(fault.getCause()).ifPresent(workspace.state().events()::trace);
    }
    if (entry == null) {
      loggedAgents.set(agent);
    }
    block(entry, "a planner failed on this task: " + cause);
  }

  /** Another planner may yet plan the task, which lifts the block. */
  private void block(@Nullable TaskEntry entry, String reason) {
    if (entry != null) {
      entry.setFault(reason);
      workspace.tasks().block(entry, reason);
    }
  }
}
