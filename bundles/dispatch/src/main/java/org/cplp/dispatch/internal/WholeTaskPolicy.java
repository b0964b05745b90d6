package org.cplp.dispatch.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.dispatch.Round;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.RouteSearch;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Plans each task to its end at once, however dense the traffic. It is the default policy without
 * windows. It outranks the paper's, so that it takes over if the default one is set aside.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("whole-tasks")
@ServiceRanking(-15)
public final class WholeTaskPolicy implements DispatchPolicy {
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  private volatile @Nullable RouteSearch search;

  @Override
  public boolean keepsMemory() {
    return true;
  }

  @Override
  public void dispatch(Round round) {
    DefaultPhases phases =
        round.memory(
            DefaultPhases.class, () -> new DefaultPhases(round, () -> Optional.ofNullable(search)));
    round.setMethod(
        new PlanningMethod(
            "whole-tasks",
            "that is the dispatch policy in use",
            List.of(
                new PlanningMethod.Limit(
                    "windows", "only the default dispatch policy plans in windows"))));
    DefaultPolicy.planWholeTasks(phases.beginCall(), phases);
  }
}
