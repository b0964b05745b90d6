package org.cplp.examples.windows;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * In each window, every robot makes at most one move: the best one toward its goal. Robots that
 * rest in the way must move first. The route search sets the times, so no two moves collide.
 */
@Component
@Named("one-move")
public final class OneMoveEach implements WindowPlanner {
  private static final int SEARCH_STEPS = 200;

  private final RouteSearch search;

  @Activate
  public OneMoveEach(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public double plan(WindowRequest request, Draft draft) {
    double next = request.start() + request.moveSeconds();
    Window window = new Window(request, draft, next);
    // The sort is stable, so among equals the oldest goal goes first.
    request.goals().stream()
        .sorted(Comparator.comparingDouble(goal -> -goal.headStart()))
        .forEach(goal -> window.move(goal.agent()));
    return next;
  }

  private final class Window {
    private final WindowRequest request;
    private final Draft draft;
    private final Roadmap roadmap;
    private final double end;
    private final Map<Integer, Stop> stops = new HashMap<>();
    private final Set<Integer> tried = new HashSet<>();

    Window(WindowRequest request, Draft draft, double end) {
      this.request = request;
      this.draft = draft;
      this.end = end;
      roadmap = draft.network().roadmap();
      for (Goal goal : request.goals()) {
        stops.put(goal.agent(), goal.stop());
      }
    }

    /** Returns whether the agent has moved on. */
    boolean move(int agent) {
      if (draft.endTime(agent) >= end || !tried.add(agent)) {
        return false;
      }
      Stop goal = stops.get(agent);
      if (goal != null && goal.vertex() == draft.endVertex(agent)) {
        drive(agent, goal);
        return false;
      }
      for (int edge : bestEdgesFirst(agent)) {
        int mark = draft.mark();
        if (restingNear(edge, agent).stream().allMatch(this::move)
            && drive(agent, new Stop(roadmap.target(edge), 0))) {
          return true;
        }
        draft.rollback(mark);
      }
      return false;
    }

    private List<Integer> bestEdgesFirst(int agent) {
      int origin = draft.endVertex(agent);
      Stop goal = stops.get(agent);
      Map<Integer, Double> costs = new HashMap<>();
      for (int edge = roadmap.firstEdge(origin); edge < roadmap.endEdge(origin); edge++) {
        int target = roadmap.target(edge);
        double left = goal == null ? 0 : draft.travelTimes().to(goal.vertex()).time(target);
        boolean canGoOn =
            goal == null
                ? roadmap.zone(target) == roadmap.zone(origin)
                : left < Double.POSITIVE_INFINITY;
        if (canGoOn && !roadmap.isClosed(edge)) {
          // Chance breaks ties, or two robots could dodge each other for ever.
          costs.put(
              edge, left + draft.network().duration(edge) * (1 + request.random().nextDouble()));
        }
      }
      return costs.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .toList();
    }

    private List<Integer> restingNear(int edge, int agent) {
      Reservations rests = draft.rests();
      int place = draft.network().placeOf(edge);
      return IntStream.range(0, rests.count(place))
          .mapToObj(index -> rests.agent(place, index))
          .filter(other -> other != agent)
          .toList();
    }

    /** A route to a stop includes the dwell, so appending it also holds the agent there. */
    private boolean drive(int agent, Stop stop) {
      RouteQuery query =
          new RouteQuery(agent, List.of(stop))
              .restingWhere((vertex, arrival) -> vertex == stop.vertex())
              .delayedAtMost(2 * request.moveSeconds());
      Optional<Route> route = search.find(draft, query, new Budget(SEARCH_STEPS));
      route.ifPresent(draft::append);
      return route.isPresent();
    }
  }
}
