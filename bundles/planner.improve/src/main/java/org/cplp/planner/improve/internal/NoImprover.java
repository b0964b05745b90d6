package org.cplp.planner.improve.internal;

import java.util.Random;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.Window;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Leaves the plans as they are, for a site that has no processor time to spare. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("none")
@ServiceRanking(-20)
public final class NoImprover implements PlanImprover {
  @Override
  public void improve(Window window, Budget budget, Random random) {}
}
