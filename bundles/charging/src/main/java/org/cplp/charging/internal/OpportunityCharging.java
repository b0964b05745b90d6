package org.cplp.charging.internal;

import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Robots charge whenever they have nothing to do. For a task they take what it needs, and more if
 * much work waits.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("opportunity")
@ServiceRanking(-10)
public final class OpportunityCharging implements ChargingPolicy {
  private static final double TOP_UP_BELOW = 0.8;

  /**
   * The charge added for each task that waits per robot. It spares the robot a trip to the charger
   * before each.
   */
  private static final double PER_TASK = 0.4;

  @Override
  public double topUpBelow(RobotType type) {
    return TOP_UP_BELOW;
  }

  @Override
  public double chargeTo(RobotType type, double needed, double backlog) {
    return Math.min(1, needed + PER_TASK * backlog);
  }
}
