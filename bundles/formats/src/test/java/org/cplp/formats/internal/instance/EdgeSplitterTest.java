package org.cplp.formats.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Visit;
import org.junit.jupiter.api.Test;

class EdgeSplitterTest {
  @Test
  void aLaneIsCutOnceForBothDirectionsAndKeepsItsLimitsAndNames() {
    Roadmap.Builder builder = Roadmap.builder();
    int a = builder.vertex("a", 0, 0);
    int b = builder.vertex("b", 0.9, 0);
    int taken = builder.bend("a_b.1", 0.9, 0.3);
    builder.edge(a, b, 0.5).edge(b, a, 2).edge(b, taken, POSITIVE_INFINITY).station("dock", b);
    Instance whole =
        new Instance(
            builder.build(),
            new Fleet(0.1, 1),
            List.of(new Agent("r", b)),
            List.of(new Visit(a, 0)));

    Roadmap cut = EdgeSplitter.split(whole, 0.3).roadmap();

    assertEquals(List.of(5, 7), List.of(cut.vertexCount(), cut.edgeCount()));
    int first = cut.vertexNamed("a_b.1_");
    assertEquals(0.3, cut.x(first), 1e-12);
    assertEquals(
        List.of(0.5, 2.0),
        List.of(
            cut.speedLimit(cut.edgeBetween(a, first)), cut.speedLimit(cut.edgeBetween(first, a))));
    assertEquals(b, cut.vertexNamed("dock"));
    assertTrue(cut.isBend(taken) && !cut.isBend(first));
    assertEquals(-1, cut.edgeBetween(taken, b));
  }

  @Test
  void aLengthThatWouldFillTheMemoryIsRefused() {
    Roadmap.Builder builder = Roadmap.builder();
    builder.lane(builder.vertex("a", 0, 0), builder.vertex("b", 1e6, 0));
    Instance whole = new Instance(builder.build(), new Fleet(1, 1), List.of(), List.of());
    assertThrows(InvalidInputException.class, () -> EdgeSplitter.split(whole, 1e-5));
  }
}
