package org.cplp.api.planning;

import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that orders the waiting tasks. Register it with {@link Named}.
 *
 * <p>Tasks go by how long they have waited, plus the head start that the scheme gives them. Ageing
 * is thus built in: if head starts are bounded, every task comes first in the end. The scheme is
 * asked again about a waiting task only now and then, and several sites may ask at once.
 */
@ConsumerType
public interface TaskPriority {
  /**
   * Returns the seconds of waiting the task is credited with: finite, and negative to demote it.
   */
  double headStart(Task task, Network network);
}
