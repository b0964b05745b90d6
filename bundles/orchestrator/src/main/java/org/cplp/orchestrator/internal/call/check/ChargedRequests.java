package org.cplp.orchestrator.internal.call.check;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Verdict;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.Charging;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * Asks a planner for some stops, with the charging that they need among them. The chargers are
 * chosen as if other robots could always make way. So before the clearing planner's failure counts,
 * it is also asked for the stops alone, and may choose its own chargers.
 */
public final class ChargedRequests {
  private final Workspace workspace;
  private final ProposalChecker proposals;
  private final int maxEffort;

  /** By agent, the stops alone, if the clearing planner has kept a search for them. */
  private final Map<Integer, List<Stop>> unfinished = new HashMap<>();

  public ChargedRequests(Workspace workspace, ProposalChecker proposals, int maxEffort) {
    this.workspace = workspace;
    this.proposals = proposals;
    this.maxEffort = maxEffort;
  }

  /** The request's stops must be in its agent's layer. */
  public Verdict ask(ServiceKind kind, Request request, @Nullable TaskEntry entry) {
    boolean clears = kind == ServiceKind.CLEARING_PLANNER;
    if (clears && unfinished.remove(request.agent(), request.stops())) {
      return askWithoutChargers(request, entry);
    }
    Optional<Charging.Stops> stops =
        new Charging(workspace).addTo(request.agent(), request.stops());
    if (stops.isEmpty()) {
      return Verdict.GAVE_UP;
    }
    Request charged =
        new Request(
            request.agent(),
            stops.get().all(),
            request.horizon(),
            request.effort(),
            request.budget());
    Verdict first = proposals.ask(kind, charged, entry, stops.get().charges());
    boolean isFinal =
        first.kind() == Verdict.Kind.IMPOSSIBLE
            || (first.kind() == Verdict.Kind.GAVE_UP && request.effort() == maxEffort);
    if (!clears || !isFinal || stops.get().charges().isEmpty()) {
      return first;
    }
    Verdict second = askWithoutChargers(request, entry);
    return second.kind() == Verdict.Kind.GAVE_UP
        ? new Verdict(
            second.kind(),
            first.blockers().isEmpty() ? second.blockers() : first.blockers(),
            first.lacksCharge() || second.lacksCharge())
        : second;
  }

  private Verdict askWithoutChargers(Request request, @Nullable TaskEntry entry) {
    Verdict verdict = proposals.ask(ServiceKind.CLEARING_PLANNER, request, entry, new BitSet(0));
    if (verdict.kind() == Verdict.Kind.UNFINISHED) {
      unfinished.put(request.agent(), request.stops());
    }
    return verdict;
  }
}
