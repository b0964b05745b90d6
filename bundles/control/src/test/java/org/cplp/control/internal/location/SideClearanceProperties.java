package org.cplp.control.internal.location;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;

class SideClearanceProperties {
  private static final Fleet FLEET = new Fleet(0.5, 1);
  private static final Settings SETTINGS = Settings.of(Profile.DEFAULT).withMargin(0.25);

  @Property(tries = 300, seed = "61")
  void robotsOnLanesThatMayBeHeldAtOnceNeverMeet(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap.Builder builder = Roadmap.builder();
    IntStream.range(0, 4)
        .forEach(
            vertex ->
                builder.vertex(
                    "v" + vertex,
                    3 * random.nextDouble(),
                    (vertex < 2 ? 0 : 1.85) + 0.6 * random.nextDouble()));
    SideClearance clearance =
        new SideClearance(builder.lane(0, 1).lane(2, 3).build(), FLEET, SETTINGS);
    List<Position> points =
        Stream.generate(
                () -> new Position(4 * random.nextDouble() - 0.5, 2.45 * random.nextDouble()))
            .limit(400)
            .toList();
    List<Position> ones = points.stream().filter(point -> clearance.allows(point, 0, 1)).toList();
    List<Position> others = points.stream().filter(point -> clearance.allows(point, 2, 3)).toList();
    assertFalse(ones.isEmpty() || others.isEmpty());
    ones.forEach(
        one ->
            others.forEach(
                other ->
                    assertTrue(Math.hypot(one.x() - other.x(), one.y() - other.y()) >= 1 - 1e-5)));
  }

  @Example
  void aRobotIsLocatedByTheFewestMovesThatFit() {
    Sketch sketch = new Sketch().lane(0, 0, 3, 0);
    Roadmap roadmap = sketch.build().roadmap();
    RobotLocator locator =
        new RobotLocator(roadmap, 0.125, new SideClearance(roadmap, FLEET, SETTINGS));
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
