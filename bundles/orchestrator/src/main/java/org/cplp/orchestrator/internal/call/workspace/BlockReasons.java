package org.cplp.orchestrator.internal.call.workspace;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.planning.Verdict;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskReasons;

/** Says why a task is blocked, in words that an operator can act on. */
public final class BlockReasons {
  private static final int MAX_NAMED = 6;

  private BlockReasons() {}

  public static String noRoute(Workspace workspace, TaskEntry entry) {
    if (entry.isTooLong()) {
      return "proved: " + TimeLimits.whyTooLong(entry.task()).orElseThrow();
    }
    int agent = entry.boundAgent();
    String halt = agent < 0 ? "" : workspace.state().plans().of(agent).halt();
    return halt.isEmpty()
        ? missingRoute(workspace, entry) + stoppedRobots(workspace)
        : TaskReasons.halted(workspace.names().agent(agent), halt);
  }

  private static String stoppedRobots(Workspace workspace) {
    return workspace.stoppedRobots().isEmpty()
        ? ""
        : "; these have stopped: " + list(workspace.stoppedRobots(), cause -> cause);
  }

  private static String missingRoute(Workspace workspace, TaskEntry entry) {
    Optional<String> byRule =
        workspace.hasTypes() ? ruleOfTypes(workspace, entry) : Optional.empty();
    if (byRule.isPresent()) {
      return "proved: " + byRule.get();
    }
    int leg = workspace.brokenLeg(entry);
    if (leg >= 0) {
      return "proved: the roadmap has no route from stop "
          + workspace.names().stop(entry.stops().get(leg))
          + " to stop "
          + workspace.names().stop(entry.stops().get(leg + 1));
    }
    String stop = workspace.names().stop(entry.stopsLeft().get(0));
    int agent = entry.boundAgent();
    if (agent < 0) {
      return "proved: no route to " + stop + " from any robot that can take a task";
    }
    if (workspace.draft().isOutOfService(agent)) {
      return "proved: it is pinned to robot "
          + workspace.names().agent(agent)
          + ", which is retired";
    }
    TaskEntry carried = workspace.tasks().carriedBy(agent);
    if (carried != null && carried.number() != entry.number()) {
      return "robot "
          + workspace.names().agent(agent)
          + " has not finished task "
          + carried.number();
    }
    return "proved: no route to " + stop + " from robot " + at(workspace, agent);
  }

  /** Names the rule that keeps every robot that may take the task from doing it. */
  private static Optional<String> ruleOfTypes(Workspace workspace, TaskEntry entry) {
    DraftPlans draft = workspace.draft();
    String kinds =
        entry.task().types().isEmpty() ? "robot" : String.join(" or ", entry.task().types());
    List<Integer> agents =
        IntStream.range(0, draft.agentCount())
            .filter(agent -> workspace.mayTake(agent, entry))
            .boxed()
            .toList();
    if (agents.isEmpty()) {
      return entry.boundAgent() < 0
          ? Optional.of("no " + kinds + " can take a task")
          : Optional.empty();
    }
    String who =
        entry.boundAgent() < 0
            ? "no " + kinds + " may"
            : "robot " + workspace.names().agent(entry.boundAgent()) + " may not";
    List<Integer> able = agents;
    for (int i = 0; i < entry.stopsLeft().size(); i++) {
      int from = i == 0 ? -1 : entry.stopsLeft().get(i - 1).vertex();
      int to = entry.stopsLeft().get(i).vertex();
      able =
          able.stream()
              .filter(
                  agent ->
                      workspace.hasRoute(
                          from < 0 ? draft.endVertex(agent) : draft.vertexFor(agent, from),
                          draft.vertexFor(agent, to)))
              .toList();
      if (able.isEmpty()) {
        return Optional.of(
            who
                + " reach "
                + workspace.names().stop(entry.stopsLeft().get(i))
                + (from < 0 ? "" : " from " + workspace.names().stop(entry.stopsLeft().get(i - 1)))
                + " by the lanes that are open to its type");
      }
    }
    return able.stream().anyMatch(agent -> workspace.chargeRoute(agent, entry).isPresent())
        ? Optional.empty()
        : Optional.of(
            "no charger within range: "
                + list(able, workspace.names()::agent)
                + " could not serve "
                + list(entry.stopsLeft(), workspace.names()::stop)
                + " and still reach a charger before the battery is flat");
  }

  public static String inTheWay(
      Workspace workspace, TaskEntry entry, List<Integer> agents, Verdict verdict) {
    if (!entry.fault().isEmpty()) {
      return entry.fault();
    }
    String tried = list(agents, workspace.names()::agent);
    String stops = list(entry.stopsLeft(), workspace.names()::stop);
    String blockers =
        verdict.blockers().isEmpty()
            ? ""
            : "; these robots cannot get out of the way: "
                + list(verdict.blockers(), agent -> at(workspace, agent));
    blockers += verdict.lacksCharge() ? batteries(workspace, agents, verdict.blockers()) : "";
    blockers += stoppedRobots(workspace);
    return verdict.kind() == Verdict.Kind.IMPOSSIBLE
        ? "proved, for robots that move one at a time: "
            + tried
            + " cannot get through to "
            + stops
            + blockers
        : "the search gave up, so a way may exist: none was found for "
            + tried
            + " to "
            + stops
            + blockers;
  }

  /** Lists the emptiest first. */
  private static String batteries(
      Workspace workspace, List<Integer> tried, List<Integer> blockers) {
    DraftPlans draft = workspace.draft();
    ToDoubleFunction<Integer> charge = agent -> draft.charge(agent, draft.endTime(agent));
    List<Integer> robots =
        Stream.concat(tried.stream(), blockers.stream())
            .distinct()
            .filter(agent -> draft.typeOf(agent).battery().isPresent())
            .sorted(Comparator.comparingDouble(charge))
            .toList();
    return "; there is a way, but not on the battery charge that is left"
        + (robots.isEmpty() ? "" : ": ")
        + list(
            robots,
            agent ->
                at(workspace, agent)
                    + " has "
                    + Math.round(100 * charge.applyAsDouble(agent))
                    + "%");
  }

  private static String at(Workspace workspace, int agent) {
    return workspace.names().agent(agent)
        + " at "
        + workspace.names().vertex(workspace.draft().endVertex(agent));
  }

  private static <T> String list(Collection<T> items, Function<T, String> name) {
    String named = items.stream().limit(MAX_NAMED).map(name).collect(Collectors.joining(", "));
    return items.size() > MAX_NAMED
        ? named + " and " + (items.size() - MAX_NAMED) + " more"
        : named;
  }
}
