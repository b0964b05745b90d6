package org.cplp.priority.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The highest priority goes first: each unit of it is worth two minutes of waiting. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("weighted")
@ServiceRanking(-20)
public final class HighestWeightFirst implements TaskPriority {
  static final double SECONDS_PER_UNIT = 120;

  @Override
  public double headStart(Task task, Network network) {
    return HeadStartLimit.bound(SECONDS_PER_UNIT * task.priority());
  }
}
