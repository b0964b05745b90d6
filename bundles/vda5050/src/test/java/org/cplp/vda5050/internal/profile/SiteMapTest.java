package org.cplp.vda5050.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.execution.Position;
import org.cplp.api.model.InvalidInputException;
import org.cplp.fixtures.Sketch;
import org.cplp.vda5050.internal.message.Pose;
import org.junit.jupiter.api.Test;

class SiteMapTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 1, 0);

  @Test
  void mostRobotsDecideTheMapAndATieDecidesNothing() {
    SiteMap map = map(Map.of());
    map.decide(List.of("hall", "yard"));
    assertFalse(map.isDecided());
    assertTrue(map.complaint(on("hall")).orElseThrow().contains("as many robots are on another"));
    map.decide(List.of("hall", "yard", "hall"));
    assertEquals(Optional.empty(), map.complaint(on("hall")));
    assertTrue(map.complaint(on("yard")).orElseThrow().contains("not \"hall\""));
  }

  @Test
  void theOptionOutranksTheFile() {
    sketch.builder().mapId("hall");
    assertTrue(map(Map.of()).complaint(on("yard")).isPresent());
    assertTrue(map(Map.of("map-id", "yard")).complaint(on("hall")).isPresent());
    assertTrue(map(Map.of("map-id", "*")).complaint(on("yard")).isEmpty());
  }

  @Test
  void eachFloorHasAMapOfItsOwn() {
    sketch.builder().facilities().floor(0, "G").floor(1, "G").floor(sketch.at(5, 5), "U");
    SiteMap map = map(Map.of("map-id.U", "upper"));
    assertEquals("U", map.locate(on("upper")).floor());
    assertTrue(map.complaint(on("G")).isEmpty() && map.complaint(on("U")).isPresent());
    for (String option : List.of("map-id.U", "map-id.cellar", "map-id")) {
      assertThrows(InvalidInputException.class, () -> map(Map.of(option, "G")), option);
    }
  }

  private SiteMap map(Map<String, String> options) {
    return new SiteMap(DriverOptions.of(options), sketch.build().roadmap());
  }

  private static Pose on(String map) {
    return new Pose(new Position(0, 0), 0, map);
  }
}
