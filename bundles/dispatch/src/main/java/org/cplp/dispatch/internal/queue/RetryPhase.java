package org.cplp.dispatch.internal.queue;

import java.util.Optional;
import org.cplp.api.dispatch.Round;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Verdict;

/** Gives the clearing planner the tasks that have failed before and are due again. */
public record RetryPhase(Round round, Retries retries) {
  public void retryFailedTasks(Call call) {
    boolean first = true;
    for (Optional<FailedAttempts> due = retries.due(); due.isPresent(); due = retries.due()) {
      FailedAttempts failures = due.get();
      if (!first && !call.budget().allows(failures.effort())) {
        return;
      }
      Budget attempt = call.budget().forAttempt(failures.effort());
      int agent = retries.nextAgent(failures);
      if (agent >= 0) {
        first = false;
        Verdict verdict = round.planClearing(failures.task(), agent, failures.effort(), attempt);
        if (verdict.isPlanned()) {
          call.takeChanges();
        } else if (failures.continues(verdict)) {
          retries.continueLater(failures);
        } else {
          failures.record(agent, verdict);
        }
      } else if (!call.budget().allows(1)) {
        return;
      }
    }
  }
}
