package org.cplp.api.planning;

import java.util.List;
import org.cplp.api.model.Stop;

/**
 * What a planner is asked for.
 *
 * @param agent the agent to plan for, from where its plan ends
 * @param stops what is left of its task; an empty roadmap has a route through them
 * @param horizon the time beyond which a short plan is not wanted; infinite when it should serve
 *     all stops if it can
 * @param effort 1 at the first attempt, and higher after attempts that failed
 * @param budget the search steps that may be spent
 */
public record Request(int agent, List<Stop> stops, double horizon, int effort, Budget budget) {
  public Request {
    stops = List.copyOf(stops);
  }
}
