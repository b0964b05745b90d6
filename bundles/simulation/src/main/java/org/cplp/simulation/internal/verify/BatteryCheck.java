package org.cplp.simulation.internal.verify;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.simulation.internal.Distances;

/** Checks that no robot runs flat, and that each can still reach a charger at the end. */
record BatteryCheck(Instance instance, Plan plan) {
  private static final double TOLERANCE = GeometricVerifier.TOLERANCE;

  void run(List<List<Stay>> stays) throws Violation {
    Map<String, double[]> toCharger = new HashMap<>();
    for (int agent = 0; agent < stays.size(); agent++) {
      String type = instance.agents().get(agent).type();
      Optional<Battery> battery = instance.fleet().type(type).battery();
      if (battery.isPresent()) {
        Stay last = stays.get(agent).get(stays.get(agent).size() - 1);
        double left = chargeAtEnd(agent, battery.get(), stays.get(agent)) * battery.get().range();
        double needed =
            toCharger
                .computeIfAbsent(
                    type,
                    key ->
                        Distances.to(
                            instance.roadmap(), key, instance.roadmap().facilities().chargers()))[
                last.vertex()];
        if (needed > left + TOLERANCE * battery.get().range()) {
          throw new Violation(
              "battery: "
                  + last.describe(instance, agent)
                  + " ends with charge for "
                  + Violation.number(left)
                  + " m, but the nearest charger is "
                  + Violation.number(needed)
                  + " m away");
        }
      }
    }
  }

  private double chargeAtEnd(int agent, Battery battery, List<Stay> stays) throws Violation {
    Roadmap roadmap = instance.roadmap();
    double charge = instance.agents().get(agent).charge();
    for (int i = 0; i + 1 < stays.size(); i++) {
      Stay stay = stays.get(i);
      if (roadmap.facilities().isCharger(stay.vertex())) {
        charge =
            battery.charged(
                charge, stay.departure() - Math.max(stay.arrival(), plan.presenceOf(agent).from()));
      }
      charge -=
          roadmap.length(roadmap.edgeBetween(stay.vertex(), stays.get(i + 1).vertex()))
              / battery.range();
      if (charge < -TOLERANCE) {
        throw new Violation(
            "battery: "
                + stay.describe(instance, agent)
                + " runs flat on its way to \""
                + roadmap.name(stays.get(i + 1).vertex())
                + "\"");
      }
    }
    return charge;
  }
}
