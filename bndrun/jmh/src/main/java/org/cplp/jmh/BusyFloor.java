package org.cplp.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.execution.clock.TimedExecution;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.InstalledServices;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.generate.SeededGenerator;

/** The paper's roadmap, on which every second robot has a tentative route to a nearby vertex. */
final class BusyFloor {
  private static final int VERTICES_PER_ROBOT = 15;

  /** A goal is one of this many vertices nearest its robot. */
  private static final int NEAREST = 100;

  /** Routes begin this late, so that none is binding. */
  private static final double START = 100;

  private final RouteSearch search = new SippSearch();
  private final SiteState state;
  private final TimedExecution mode;
  private final List<Route> routes = new ArrayList<>();
  private final List<RouteQuery> queries = new ArrayList<>();

  BusyFloor(int robots) {
    state = open(robots);
    mode = new TimedExecution(state);
    mode.setTiming(0, 1);
    mode.newDraft(0).beginCall(0, START);
    Random random = new Random(1);
    for (int agent = 0; agent < robots; agent += 2) {
      find(queryFor(agent, random)).filter(this::commit).ifPresent(routes::add);
    }
    for (int agent = 1; agent < robots; agent += 2) {
      RouteQuery query = queryFor(agent, random);
      find(query).ifPresent(route -> queries.add(query));
    }
  }

  /** Returns the routes that are committed. */
  List<Route> routes() {
    return routes;
  }

  /** Returns queries of the other robots that have an answer. */
  List<RouteQuery> queries() {
    return queries;
  }

  Optional<Route> find(RouteQuery query) {
    return search.find(mode.draft(), query, new Budget(10_000));
  }

  /** Returns whether the route collides with nothing, and so was committed. */
  boolean commit(Route route) {
    DraftPlans draft = mode.draft();
    draft.beginProposal();
    draft.append(route);
    boolean isSafe = draft.findCollision().isEmpty();
    draft.endProposal(isSafe);
    mode.commit(draft.takeSteps(), 0);
    state.events().deliver();
    return isSafe;
  }

  /** Returns whether the agent's route went whole, and no other with it. */
  boolean withdraw(int agent) {
    new PlanWithdrawal(state, mode).withdraw(agent, 0, 0, "", 0);
    return state.plans().takeWithdrawn().size() == 1 && state.plans().of(agent).size() == 0;
  }

  /** Returns whether the agent could stay where its route begins. */
  boolean isIndependent(Route route) {
    int origin = mode.draft().network().roadmap().source(route.edge(0));
    return mode.draft().agentsPassing(origin, route.agent(), 0).isEmpty();
  }

  private RouteQuery queryFor(int agent, Random random) {
    DraftPlans draft = mode.draft();
    int goal = draft.travelTimes().from(draft.endVertex(agent)).nearest(random.nextInt(1, NEAREST));
    return new RouteQuery(agent, List.of(new Stop(goal, 0)));
  }

  private static SiteState open(int robots) {
    Generator generator = new SeededGenerator();
    Instance site =
        generator.populate(
            generator.randomRoadmap(VERTICES_PER_ROBOT * robots, 1),
            new Fleet(1, 1),
            new Workload(robots, 0, 1, 0, 0),
            1);
    Provider exact =
        new Provider(
            1, ServiceKind.PRECOMPUTE, "exact", "", 0, true, Set.of(), new ExactPrecomputation());
    InstalledServices installed = new InstalledServices(List.of(exact), SiteDefaults.NONE);
    EventQueue events = new EventQueue(warning -> {});
    List<List<Waypoint>> starts =
        site.agents().stream().map(agent -> List.of(new Waypoint(agent.start(), 0))).toList();
    return SiteState.restore(
        site,
        new Snapshot(0, starts, Map.of(), Set.of(), List.of(), 0, Map.of()),
        new SelectedServices(() -> installed, Settings.of(Profile.DEFAULT), events),
        events);
  }
}
