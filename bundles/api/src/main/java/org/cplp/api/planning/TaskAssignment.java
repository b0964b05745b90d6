package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that gives tasks to agents. Register it with {@link Named}.
 *
 * <p>An assignment is not binding until the task is planned, and a task is offered again until
 * then. Giving a task to an agent that is still busy means that it waits for that agent. Several
 * sites may call at once.
 */
@ConsumerType
public interface TaskAssignment {
  /** In place of an agent: the task goes on waiting. */
  int NOBODY = -1;

  /**
   * Returns an agent or {@link #NOBODY} for each task of the offer, in its order. No agent may get
   * two tasks, or one that {@link Offer#arrivals} does not list it for.
   */
  int[] assign(Offer offer);
}
