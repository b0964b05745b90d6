package org.cplp.orchestrator.internal.plans;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

/** The plans of all agents, from the present on. No planner ever gets hold of them. */
public final class CommittedPlans {
  private final Roadmap roadmap;
  private final List<AgentPlan> plans = new ArrayList<>();
  private final Set<Integer> withdrawn = new TreeSet<>();

  private final Conditions conditions;
  private final LearnedPace pace;
  private final boolean byPrecedence;

  /**
   * @param roadmap the one that planners see
   */
  public CommittedPlans(Roadmap roadmap, Conditions conditions, boolean byPrecedence) {
    this.roadmap = roadmap;
    this.conditions = conditions;
    this.byPrecedence = byPrecedence;
    pace = new LearnedPace(byPrecedence ? roadmap.edgeCount() : 0);
  }

  boolean isByPrecedence() {
    return byPrecedence;
  }

  public Conditions conditions() {
    return conditions;
  }

  /**
   * Adds an agent with a path on the site's roadmap, which must not be empty. All of the path is
   * binding.
   */
  public void add(Agent agent, List<Waypoint> sitePath) {
    int layer = roadmap.layers().indexOf(agent.type());
    List<Waypoint> path =
        sitePath.stream()
            .map(
                waypoint ->
                    new Waypoint(roadmap.inLayer(layer, waypoint.vertex()), waypoint.time()))
            .toList();
    AgentPlan plan =
        new AgentPlan(
            roadmap,
            conditions,
            !byPrecedence,
            new PlanEnd(
                path.get(0).vertex(),
                path.get(0).time(),
                path.get(0).time(),
                conditions.of(agent)));
    for (int i = 1; i < path.size(); i++) {
      Waypoint from = path.get(i - 1);
      Waypoint to = path.get(i);
      if (to.vertex() != from.vertex()) {
        if (roadmap.edgeBetween(from.vertex(), to.vertex()) < 0) {
          throw new InvalidInputException(
              "the plan of agent " + plans.size() + " uses an edge that the roadmap lacks");
        }
        plan.append(Step.move(from.vertex(), to.vertex(), from.time(), to.time()));
        plan.bindNext();
      }
    }
    plans.add(plan);
  }

  /** Returns the copy of a vertex in the agent's layer. */
  public int vertexFor(int agent, int vertex) {
    return roadmap.inLayer(roadmap.layerOf(of(agent).end().vertex()), vertex);
  }

  public int agentCount() {
    return plans.size();
  }

  public AgentPlan of(int agent) {
    return plans.get(agent);
  }

  /** Returns when the last move on any of the edges is over, if that is after {@code now}. */
  public double lastUseOf(Set<Integer> edges, double now) {
    return plans.stream()
        .flatMap(plan -> plan.steps(0, plan.size()).stream())
        .filter(step -> edges.contains(step.edge()))
        .mapToDouble(move -> move.step().end())
        .reduce(now, Math::max);
  }

  /** Notes that the agent has lost its tentative steps or its job, and needs planning at once. */
  public void markWithdrawn(int agent) {
    withdrawn.add(agent);
  }

  /** Returns the agents marked since this was last called. */
  public List<Integer> takeWithdrawn() {
    List<Integer> taken = withdrawn.isEmpty() ? List.of() : List.copyOf(withdrawn);
    withdrawn.clear();
    return taken;
  }

  public LearnedPace pace() {
    return pace;
  }
}
