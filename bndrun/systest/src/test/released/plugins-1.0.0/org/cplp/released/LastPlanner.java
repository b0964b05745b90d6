package org.cplp.released;

import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

@Component
@Named("released")
public final class LastPlanner implements ClearingPlanner {
  private final ClearingPlanner ladder;

  @Activate
  public LastPlanner(@Reference(target = "(cplp.named=ladder)") ClearingPlanner ladder) {
    this.ladder = ladder;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Calls.note("clearing-planner");
    return ladder.plan(
        new Request(request.agent(), request.stops(), request.horizon(), 3, request.budget()),
        draft);
  }
}
