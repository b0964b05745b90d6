package org.cplp.api.planning;

import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that orders the waiting tasks. Register it with {@link Named}.
 *
 * <p>Tasks go by how long they have waited, plus the head start that the scheme gives them. Ageing
 * is thus built in: if head starts are bounded, every task comes first in the end. The scheme is
 * asked once about each task, and again when its {@link #version} changes or an operator amends the
 * task. Several sites may ask at once.
 */
@ConsumerType
public interface TaskPriority {
  /**
   * Returns the seconds of waiting the task is credited with: finite, and negative to demote it.
   */
  double headStart(Task task, Network network);

  /**
   * Returns a number that changes whenever {@link #headStart} would answer differently, as when a
   * truck has docked. While tasks wait, each call of the planner reads it. After a change, the site
   * asks about all its unfinished tasks again.
   */
  default long version() {
    return 0;
  }
}
