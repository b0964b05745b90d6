package org.cplp.control.internal.location;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;

class RobotLocatorTest {
  private static final Fleet FLEET = new Fleet(0.5, 1);
  private static final Settings SETTINGS = Settings.of(Profile.DEFAULT).withMargin(0.25);

  @Test
  void aRobotIsLocatedByTheFewestMovesThatFit() {
    Sketch sketch = new Sketch().lane(0, 0, 3, 0);
    Roadmap roadmap = sketch.build().roadmap();
    RobotLocator locator =
        new RobotLocator(roadmap, FLEET, 0.125, RobotGeometry.of(roadmap, FLEET, SETTINGS));
    Itinerary itinerary =
        new Itinerary(
            0, 0, true, List.of(Step.move(0, 1, 0, 3), Step.move(1, 2, 3, 6)), List.of(), "");
    assertEquals(
        List.of(0, 0, 1, 1, 2, -1, -1),
        Stream.of(
                new Position(0, 0.1),
                new Position(2, 0),
                new Position(3, 0),
                new Position(4, 0.4),
                new Position(6, 0),
                new Position(4, 0.6),
                new Position(7, 0))
            .map(position -> locator.movesBefore(position, itinerary))
            .toList());
  }
}
