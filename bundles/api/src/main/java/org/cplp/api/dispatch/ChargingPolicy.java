package org.cplp.api.dispatch;

import org.cplp.api.model.RobotType;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that says when robots charge, and how much. Register it with {@link
 * org.cplp.api.planning.Named}. Whatever it says, the site lets no robot run flat.
 *
 * <p>Charges are from 0 to 1. Several sites may call at once.
 */
@ConsumerType
public interface ChargingPolicy {
  /** Returns the charge below which a robot with no task goes to a charger. */
  double topUpBelow(RobotType type);

  /**
   * Returns the charge with which a robot leaves a charger that it has to visit for a task.
   *
   * @param needed the least that will do
   * @param backlog how many other tasks wait, for each robot
   */
  double chargeTo(RobotType type, double needed, double backlog);
}
