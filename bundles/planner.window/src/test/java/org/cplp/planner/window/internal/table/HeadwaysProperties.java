package org.cplp.planner.window.internal.table;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.SmallSites;
import org.cplp.precompute.internal.ExactPrecomputation;

class HeadwaysProperties {
  /** The short table may be stricter than the conflict table, but never more lenient. */
  @Property(tries = 100, seed = "7")
  void aMoveThatTheWindowAllowsHasNoConflict(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap roadmap = SmallSites.draw(random, 0).roadmap();
    Network network = new ExactPrecomputation().prepare(roadmap, new Fleet(1, 1), 0);
    Conflicts conflicts = network.conflicts();
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      UnsafeTable table = new UnsafeTable(network, new Headways(network));
      table.addStay(roadmap.source(edge), 0, 0, 1);
      table.addMove(edge, 0, 1);
      table.addStay(roadmap.target(edge), network.duration(edge), network.duration(edge), 1);
      int place = network.placeOf(edge);
      for (int i = 0; i < conflicts.count(place); i++) {
        int other = conflicts.other(place, i) - roadmap.vertexCount();
        double time =
            conflicts.from(place, i)
                + (0.001 + 0.998 * random.nextDouble())
                    * (conflicts.until(place, i) - conflicts.from(place, i));
        assertTrue(
            other < 0
                ? isUnsafe(table, conflicts.other(place, i), time)
                : isUnsafe(table, network.placeOf(other), time)
                    || isUnsafe(table, roadmap.source(other), time)
                    || isUnsafe(table, roadmap.target(other), time + network.duration(other)));
      }
    }
  }

  private static boolean isUnsafe(UnsafeTable table, int place, double time) {
    double[] row = table.row(place);
    return IntStream.iterate(1, at -> at < row[0], at -> at + UnsafeTable.WIDTH)
        .anyMatch(at -> row[at] < time && time < row[at + 1]);
  }
}
