package org.cplp.orchestrator.internal.charging;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.model.VertexPair;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;
import org.cplp.orchestrator.internal.map.NetworkCache;

/**
 * The distances that charging is planned by: to the nearest chargers, and along jobs' legs. They
 * are asked for again and again, and a field of all vertices is too large to keep for each.
 */
public final class ChargeDistances {
  private static final int KEPT = 8192;

  record Charger(int vertex, double metres) {}

  /** The chargers found so far, and how many vertices were looked at for them. */
  private static final class Found {
    final List<Charger> chargers = new ArrayList<>();
    int vertices;
    double metres;
  }

  private final NetworkCache<Integer, Found> known = NetworkCache.ofLastUsed(KEPT);
  private final NetworkCache<VertexPair, Double> legs = NetworkCache.ofLastUsed(KEPT);

  /** Returns the metres of a job's leg. */
  double legMetres(Traffic traffic, int from, int to) {
    return legs.get(
        traffic.network(),
        new VertexPair(from, to),
        leg -> traffic.travelTimes().metresTo(to).time(from));
  }

  /** Returns the charger of this rank, from 0, if it is within the metres. */
  Optional<Charger> charger(Traffic traffic, int from, int rank, double within) {
    Found found = known.get(traffic.network(), from, absent -> new Found());
    if (found.chargers.size() <= rank && found.metres <= within) {
      TimeField around = traffic.travelTimes().metresFrom(from);
      while (found.chargers.size() <= rank && found.metres <= within) {
        int vertex = around.nearest(found.vertices++);
        found.metres = vertex < 0 ? Double.POSITIVE_INFINITY : around.time(vertex);
        if (vertex >= 0 && traffic.network().roadmap().facilities().isCharger(vertex)) {
          found.chargers.add(new Charger(vertex, found.metres));
        }
      }
    }
    return rank < found.chargers.size() && found.chargers.get(rank).metres() <= within
        ? Optional.of(found.chargers.get(rank))
        : Optional.empty();
  }
}
