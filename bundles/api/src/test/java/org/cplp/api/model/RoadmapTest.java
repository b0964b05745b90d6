package org.cplp.api.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoadmapTest {
  @Test
  void selfLoopsAreDroppedAndTheFastestParallelEdgeCounts() {
    Roadmap.Builder builder = Roadmap.builder();
    int a = builder.vertex("a", 0, 0);
    int b = builder.vertex("b", 3, 4);
    Roadmap roadmap = builder.edge(a, a, 1).edge(a, b, 0.5).edge(a, b, 2).edge(a, b, 1).build();
    assertEquals(1, roadmap.edgeCount());
    assertEquals(-1, roadmap.edgeBetween(b, a));
    assertEquals(2.5, new Fleet(1, 10).duration(roadmap, roadmap.edgeBetween(a, b)));
    assertEquals(5, new Fleet(1, 1).duration(roadmap, roadmap.edgeBetween(a, b)));
  }

  @Property(tries = 300, seed = "5")
  void verticesShareAZoneExactlyWhenEachReachesTheOther(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(14);
    Roadmap.Builder builder = Roadmap.builder();
    boolean[][] reaches = new boolean[size][size];
    for (int vertex = 0; vertex < size; vertex++) {
      reaches[vertex][builder.vertex("v" + vertex, vertex, 0)] = true;
    }
    for (int edges = random.nextInt(2 * size); edges > 0; edges--) {
      int from = random.nextInt(size);
      int to = random.nextInt(size);
      reaches[from][to] = true;
      builder.edge(from, to, 1);
    }
    for (int via = 0; via < size; via++) {
      for (int pair = 0; pair < size * size; pair++) {
        reaches[pair / size][pair % size] |= reaches[pair / size][via] && reaches[via][pair % size];
      }
    }
    Roadmap roadmap = builder.build();
    for (int pair = 0; pair < size * size; pair++) {
      assertEquals(
          reaches[pair / size][pair % size] && reaches[pair % size][pair / size],
          roadmap.zone(pair / size) == roadmap.zone(pair % size));
    }
  }
}
