package org.cplp.simulation.internal.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.simulation.Finding;
import org.cplp.simulation.internal.generate.SeededGenerator;
import org.junit.jupiter.api.Test;

class InspectorTest {
  private final Roadmap.Builder builder = Roadmap.builder();

  @Test
  void anOpenGridHasNothingToReport() {
    assertEquals(
        List.of(),
        new RoadmapInspector().inspect(new SeededGenerator().warehouse(2, 2), new Fleet(1, 1)));
  }

  @Test
  void islandsTrapsDeadEndsAndChokepointsAreFoundWhereTheyAre() {
    chain(0, 0, 5, 0, 5, 5, 0, 5, 0, 0);
    chain(5, 0, 10, 0, 15, 0);
    chain(30, 30, 35, 30);
    builder.edge(at(0, 5), at(0, 10), 1);
    assertEquals(
        Map.of(
            "islands",
            List.of("30,30", "35,30"),
            "one-way-traps",
            List.of("0,10"),
            "dead-ends",
            List.of("15,0", "30,30", "35,30", "0,10"),
            "chokepoints",
            List.of("5,0", "10,0")),
        findings(1));
  }

  @Test
  void lanesSideBySideAreTooCloseOnlyForLargeRobots() {
    chain(0, 0, 10, 0, 20, 0, 30, 0, 30, 1, 20, 1, 10, 1, 0, 1, 0, 0);
    assertEquals(Map.of(), findings(0.5));
    assertEquals(8, findings(0.6).get("close-lanes").size());
    assertEquals(List.of("10,0", "20,0", "20,1", "10,1"), findings(0.6).get("chokepoints"));
  }

  @Test
  void everyPlaceOnAOneWayRingBlocksIt() {
    builder.edge(at(0, 0), at(9, 0), 1).edge(at(9, 0), at(9, 9), 1).edge(at(9, 9), at(0, 0), 1);
    assertEquals(3, findings(1).get("chokepoints").size());
  }

  @Test
  void aMapInMillimetresIsPointedOut() {
    chain(0, 0, 2500, 0);
    assertTrue(
        new RoadmapInspector()
            .inspect(builder.build(), new Fleet(0.5, 1))
            .get(0)
            .message()
            .contains("may be in millimetres"));
  }

  @Test
  void aRealPlantWithLongLanesIsTakenAsMetres() {
    chain(0, 0, 40, 0, 640, 0, 640, 40, 0, 40, 0, 0);
    assertFalse(findings(0.5).containsKey("scale"));
  }

  @Test
  void aLaneOfAMillimetreASecondIsPointedOut() {
    chain(0, 0, 5, 0, 10, 0);
    builder.edge(at(10, 0), at(0, 0), 0.001).edge(at(0, 0), at(10, 0), 0.3);
    assertEquals(List.of("0,0", "10,0"), findings(1).get("slow-lanes"));
  }

  @Test
  void aTypesReachItsRangeAndABlockWithNoWayRoundArePointedOut() {
    chain(0, 0, 10, 0, 20, 0, 30, 0);
    builder.edge(at(30, 0), at(30, 9), 1, "cart").edge(at(30, 9), at(30, 0), 1, "cart");
    builder.facilities().charger(at(0, 0)).block(new Block("gate", List.of(at(10, 0)), List.of()));
    RobotType cart = new RobotType(1, 1);
    Map<String, List<String>> found =
        findings(
            new Fleet(1, 1, Map.of("cart", cart, "tug", cart.withBattery(new Battery(50, 60)))));
    assertEquals(List.of("30,9"), found.get("type-reach"));
    assertEquals(List.of("30,0"), found.get("out-of-range"));
    assertEquals(List.of("10,0"), found.get("only-way"));
  }

  @Test
  void aFindingNamesTheFloorsThatItIsOn() {
    chain(0, 0, 10, 0, 20, 0, 30, 0);
    builder.facilities().floor(at(0, 0), "cellar").floor(at(10, 0), "ground");
    builder.facilities().floor(at(20, 0), "first").floor(at(30, 0), "first");
    assertEquals(
        "Dead ends, which a robot must leave before the next can enter: 2 vertices on floors \"cellar\", \"first\".",
        new RoadmapInspector().inspect(builder.build(), new Fleet(1, 1)).get(0).message());
  }

  private Map<String, List<String>> findings(double radius) {
    return findings(new Fleet(radius, 1));
  }

  private Map<String, List<String>> findings(Fleet fleet) {
    Roadmap roadmap = builder.build();
    return new RoadmapInspector()
        .inspect(roadmap, fleet).stream()
            .collect(
                Collectors.toMap(
                    Finding::kind,
                    finding -> finding.vertices().stream().map(roadmap::name).toList()));
  }

  private void chain(int... corners) {
    for (int i = 0; i + 3 < corners.length; i += 2) {
      builder.lane(at(corners[i], corners[i + 1]), at(corners[i + 2], corners[i + 3]));
    }
  }

  private int at(int x, int y) {
    return builder.vertexNamed(x + "," + y) >= 0
        ? builder.vertexNamed(x + "," + y)
        : builder.vertex(x + "," + y, x, y);
  }
}
