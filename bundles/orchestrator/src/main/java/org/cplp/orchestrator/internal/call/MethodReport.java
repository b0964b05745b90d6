package org.cplp.orchestrator.internal.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.planning.Supports;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.services.SelectedServices;

/** Completes what a policy says of its method with what the site itself restricts. */
final class MethodReport {
  private MethodReport() {}

  static PlanningMethod of(
      Optional<PlanningMethod> stated, Workspace workspace, boolean inWindows) {
    SelectedServices services = workspace.services();
    if (stated.isPresent() && !inWindows && services.horizon().isEmpty()) {
      return stated.get();
    }
    PlanningMethod method =
        stated.orElseGet(
            () ->
                services.idOf(ServiceKind.DISPATCH) < 0
                    ? new PlanningMethod("simple", "no dispatch service is available", List.of())
                    : new PlanningMethod(
                        services.nameOf(ServiceKind.DISPATCH),
                        "that is the dispatch policy in use",
                        List.of()));
    List<PlanningMethod.Limit> limits = new ArrayList<>(method.limits());
    if (services.horizon().isPresent() && inWindows) {
      limits.add(
          new PlanningMethod.Limit(
              "horizon", "a window has a length of its own; the horizon holds in light traffic"));
    } else if (services.horizon().isPresent() && services.uses(Supports.BATTERIES)) {
      limits.add(
          new PlanningMethod.Limit(
              "horizon",
              "a robot with a battery is planned to the end of its job, so that it can finish it"));
    }
    for (ServiceKind kind : inWindows ? WayProposals.PLANNERS : List.<ServiceKind>of()) {
      if (services.isPlugIn(kind)) {
        limits.add(
            new PlanningMethod.Limit(
                kind.label(),
                "in windows, \""
                    + services.nameOf(kind)
                    + "\" proposes the ways; the window planner sets the times, and leaves a way where traffic makes it dear"));
      }
    }
    return limits.size() == method.limits().size()
        ? method
        : new PlanningMethod(method.name(), method.reason(), limits);
  }
}
