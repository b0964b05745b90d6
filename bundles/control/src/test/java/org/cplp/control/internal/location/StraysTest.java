package org.cplp.control.internal.location;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StraysTest {
  private static final Fleet FLEET = new Fleet(0.5, 1);
  private static final RobotType TYPE = FLEET.type("");
  private final Strays strays =
      new Strays(
          RobotGeometry.of(
              new Sketch().lane(0, 0, 2, 0).build().roadmap(),
              FLEET,
              Settings.of(Profile.DEFAULT)));

  @ParameterizedTest
  @CsvSource({
    "other, 2, 0.9, true",
    "other, 2, 1.1, false",
    "other, 5, 0, false",
    "own, 2, 0, false"
  })
  void anotherRobotIsInTheWayOfReleasedMovesAlone(
      String name, double x, double y, boolean expected) {
    Map<String, Pose> standing = Map.of(name, new Pose(TYPE, new Position(x, y)));
    assertTrue(strays.update(standing));
    assertFalse(strays.update(standing));
    Itinerary own =
        new Itinerary(
            0, 0, true, List.of(Step.move(0, 1, 0, 3)), List.of(Step.move(1, 2, 3, 6)), "");
    assertEquals(expected, strays.inWayOf("own", TYPE, own).isPresent());
  }
}
