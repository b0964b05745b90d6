package org.cplp.orchestrator.internal.dispatch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.VertexPair;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * The distances that charging is planned by: to the nearest chargers, and along jobs' legs. They
 * are asked for again and again, and a field of all vertices is too large to keep for each.
 */
final class ChargeDistances {
  private static final int KEPT = 8192;

  record Charger(int vertex, double metres) {}

  /** The chargers found so far, and how many vertices were looked at for them. */
  private static final class Found {
    final List<Charger> chargers = new ArrayList<>();
    int vertices;
    double metres;
  }

  private final Map<Integer, Found> known = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<VertexPair, Double> legs = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Network network;

  /** Returns the metres of a job's leg. */
  double legMetres(Traffic traffic, int from, int to) {
    forgetOld(traffic);
    return legs.computeIfAbsent(
        new VertexPair(from, to), leg -> traffic.travelTimes().metresTo(to).time(from));
  }

  /** Returns the charger of this rank, from 0, if it is within the metres. */
  Optional<Charger> charger(Traffic traffic, int from, int rank, double within) {
    forgetOld(traffic);
    Found found = known.computeIfAbsent(from, absent -> new Found());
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

  @SuppressWarnings("ReferenceEquality")
  private void forgetOld(Traffic traffic) {
    for (Map<?, ?> answers : List.of(known, legs)) {
      if (network != traffic.network()) {
        answers.clear();
      } else if (answers.size() > KEPT) {
        answers.remove(answers.keySet().iterator().next());
      }
    }
    network = traffic.network();
  }
}
