package org.cplp.simulation.internal.verify;

import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Verifier;
import org.osgi.service.component.annotations.Component;

/** Judges a plan from its waypoints alone. It uses no conflict table and no planner's code. */
@Component
public final class GeometricVerifier implements Verifier {
  /** Seconds, or metres, by which a plan may be off through rounding. */
  static final double TOLERANCE = 2e-6;

  @Override
  public Optional<String> violation(Instance instance, Plan plan, boolean late) {
    try {
      if (plan.paths().size() != instance.agents().size()
          || plan.tasks().size() != instance.tasks().size()) {
        throw new Violation(
            "the plan has "
                + plan.paths().size()
                + " agents and "
                + plan.tasks().size()
                + " tasks, the instance "
                + instance.agents().size()
                + " and "
                + instance.tasks().size());
      }
      for (int agent = 0; agent < plan.paths().size(); agent++) {
        checkMotion(instance, plan, agent);
      }
      new SeparationCheck(instance, plan).run();
      List<List<Stay>> stays = plan.paths().stream().map(Stay::along).toList();
      new ServiceCheck(instance, plan, stays).run();
      if (!instance.fleet().types().isEmpty() || !instance.roadmap().facilities().isEmpty()) {
        new StayCheck(instance, plan, late).run(stays);
        new BatteryCheck(instance, plan).run(stays);
        new BlockCheck(instance, plan).run(stays);
      }
      return Optional.empty();
    } catch (Violation violation) {
      return Optional.of(String.valueOf(violation.getMessage()));
    }
  }

  private static void checkMotion(Instance instance, Plan plan, int number) throws Violation {
    Roadmap roadmap = instance.roadmap();
    Agent agent = instance.agents().get(number);
    List<Waypoint> path = plan.paths().get(number);
    String who = "agent \"" + agent.name() + "\"";
    if (plan.presenceOf(number).from() < agent.joins()) {
      throw new Violation(
          who + " is present before it joins at time " + Violation.number(agent.joins()));
    }
    if (path.isEmpty()
        || path.get(0).vertex() != agent.start()
        || (path.get(0).time() != 0 && path.get(0).time() != plan.presenceOf(number).from())) {
      throw new Violation(
          who
              + " does not begin at \""
              + roadmap.name(agent.start())
              + "\" at time "
              + Violation.number(plan.presenceOf(number).from()));
    }
    for (int i = 1; i < path.size(); i++) {
      Waypoint from = path.get(i - 1);
      Waypoint to = path.get(i);
      Optional<String> fault = faultIn(instance, agent.type(), from, to);
      if (fault.isPresent()) {
        throw new Violation(
            who
                + " goes from \""
                + roadmap.name(from.vertex())
                + "\" at time "
                + Violation.number(from.time())
                + " to \""
                + roadmap.name(to.vertex())
                + "\" at time "
                + Violation.number(to.time())
                + ", "
                + fault.get());
      }
    }
  }

  private static Optional<String> faultIn(
      Instance instance, String type, Waypoint from, Waypoint to) {
    Roadmap roadmap = instance.roadmap();
    double taken = to.time() - from.time();
    if (!Double.isFinite(taken) || taken < -TOLERANCE) {
      return Optional.of("but time must run forward");
    }
    if (from.vertex() == to.vertex()) {
      return Optional.empty();
    }
    int edge = roadmap.edgeBetween(from.vertex(), to.vertex());
    if (edge < 0) {
      return Optional.of("but there is no such edge");
    }
    if (roadmap.speedLimit(edge, type) == 0) {
      return Optional.of("but its type may not use that lane");
    }
    double length =
        Math.hypot(
            roadmap.x(to.vertex()) - roadmap.x(from.vertex()),
            roadmap.y(to.vertex()) - roadmap.y(from.vertex()));
    double needed =
        roadmap.isRide(edge)
            ? roadmap.facilities().rideSeconds(from.vertex(), to.vertex())
            : length
                / Math.min(instance.fleet().type(type).speed(), roadmap.speedLimit(edge, type));
    return Math.abs(taken - needed) > TOLERANCE
        ? Optional.of("but that edge takes " + Violation.number(needed) + " s")
        : Optional.empty();
  }
}
