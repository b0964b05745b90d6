package org.cplp.planner.ccbs.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;

/**
 * A node of the constraint tree. It holds only the agents that it has touched.
 *
 * @param routes the prioritized agent's first
 * @param bans the constraints, by agent
 * @param movedAside the idle agents that were given a new route under these same constraints
 */
record TreeNode(
    List<Route> routes, Map<Integer, List<RouteQuery.Ban>> bans, Set<Integer> movedAside) {
  List<RouteQuery.Ban> bansOn(int agent) {
    return bans.getOrDefault(agent, List.of());
  }

  /** Returns the position of the agent's route, or -1 if it is untouched. */
  int indexOf(int agent) {
    for (int i = 0; i < routes.size(); i++) {
      if (routes.get(i).agent() == agent) {
        return i;
      }
    }
    return -1;
  }

  TreeNode with(Route route) {
    List<Route> changed = new ArrayList<>(routes);
    int index = indexOf(route.agent());
    if (index < 0) {
      changed.add(route);
    } else {
      changed.set(index, route);
    }
    return new TreeNode(changed, bans, movedAside);
  }

  TreeNode withMovedAside(int agent) {
    Set<Integer> changed = new HashSet<>(movedAside);
    changed.add(agent);
    return new TreeNode(routes, bans, changed);
  }

  TreeNode with(int agent, RouteQuery.Ban ban) {
    List<RouteQuery.Ban> own = new ArrayList<>(bansOn(agent));
    own.add(ban);
    Map<Integer, List<RouteQuery.Ban>> changed = new HashMap<>(bans);
    changed.put(agent, own);
    return new TreeNode(routes, changed, Set.of());
  }

  /** Returns the seconds that the routes add to the plans. */
  double cost() {
    double sum = 0;
    for (Route route : routes) {
      sum += route.endTime() - route.from(0);
    }
    return sum;
  }
}
