package org.cplp.api.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.internal.RobotGeometry.Sweep;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;

class RobotGeometryProperties {
  private static final RobotType SMALL = new RobotType(0.25, 1);
  private static final RobotType LARGE = new RobotType(0.75, 1);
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
    RobotGeometry geometry =
        RobotGeometry.of(builder.lane(0, 1).lane(2, 3).build(), FLEET, SETTINGS);
    List<Position> points =
        Stream.generate(
                () -> new Position(4 * random.nextDouble() - 0.5, 2.45 * random.nextDouble()))
            .limit(400)
            .toList();
    List<Position> ones =
        points.stream().filter(point -> geometry.isInSideRoom(point, 0, 1)).toList();
    List<Position> others =
        points.stream().filter(point -> geometry.isInSideRoom(point, 2, 3)).toList();
    assertFalse(ones.isEmpty() || others.isEmpty());
    ones.forEach(
        one ->
            others.forEach(
                other ->
                    assertTrue(Math.hypot(one.x() - other.x(), one.y() - other.y()) >= 1 - 1e-5)));
  }

  @Property(tries = 300, seed = "62")
  void sweepsStayApartJustWhenAllTheirPointsDo(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap.Builder builder = Roadmap.builder();
    IntStream.range(0, 4)
        .forEach(
            vertex ->
                builder.vertex("v" + vertex, 6 * random.nextDouble(), 6 * random.nextDouble()));
    Roadmap roadmap = builder.lane(0, 1).lane(2, 3).build();
    Sweep one = new Sweep(SMALL, 0, 1, random.nextDouble());
    Sweep other = new Sweep(LARGE, 2, 3, random.nextDouble());
    double least = Double.POSITIVE_INFINITY;
    List<Position> others = points(roadmap, other);
    for (Position here : points(roadmap, one)) {
      for (Position there : others) {
        least = Math.min(least, Math.hypot(here.x() - there.x(), here.y() - there.y()));
      }
    }
    // Two bodies and two side rooms take 2 m, and the samples are at most 0.09 m apart.
    Assume.that(least < 2 || least > 2.1);
    assertEquals(least > 2, RobotGeometry.of(roadmap, FLEET, SETTINGS).stayApart(one, other));
  }

  @Example
  void eachRobotCountsWithItsOwnType() {
    RobotGeometry geometry = onLane(SETTINGS);
    Pose large = new Pose(LARGE, new Position(2, 0));
    assertTrue(geometry.overlap(large, new Pose(SMALL, new Position(2, 0.99))));
    assertFalse(geometry.overlap(large, new Pose(SMALL, new Position(2, 1))));
    Pose beside = new Pose(SMALL, new Position(2, 0.9));
    assertTrue(geometry.hits(new Sweep(LARGE, 0, 1), beside));
    assertFalse(geometry.hits(new Sweep(SMALL, 0, 1), beside));
    assertEquals(LARGE, geometry.covering(List.of(SMALL, LARGE, SMALL)));
  }

  @Example
  void aRobotThatIsMissedMayStillBeWithinTheClearance() {
    RobotGeometry geometry = onLane(SETTINGS);
    Sweep driving = new Sweep(LARGE, 0, 1);
    Pose near = new Pose(SMALL, new Position(2, 1.24));
    assertFalse(geometry.hits(driving, near));
    assertFalse(geometry.keepsClearance(driving, near));
    assertTrue(geometry.keepsClearance(driving, new Pose(SMALL, new Position(2, 1.25))));
  }

  @Example
  void thePartOfAMoveThatIsDoneIsFree() {
    RobotGeometry geometry = onLane(SETTINGS);
    Position position = new Position(1, 0);
    assertEquals(0.25, geometry.shareOf(position, 0, 1));
    assertEquals(0, geometry.shareOf(position, 0, 0));
    assertEquals(2, geometry.distanceToRest(position, 0, 1, 0.75));
    assertTrue(geometry.hits(new Sweep(SMALL, 0, 1, 0.3), new Pose(SMALL, position)));
    assertFalse(geometry.hits(new Sweep(SMALL, 0, 1, 0.4), new Pose(SMALL, position)));
  }

  @Example
  void aRobotOnAnotherFloorIsInNoOnesWay() {
    RobotGeometry geometry = onLane(SETTINGS);
    Pose upstairs = new Pose(SMALL, new Position(3, 0, "upper"));
    assertFalse(geometry.overlap(upstairs, new Pose(SMALL, new Position(3, 0, "ground"))));
    assertFalse(geometry.hits(new Sweep(SMALL, 0, 1), upstairs));
    assertFalse(geometry.hits(new Sweep(SMALL, 0, 1, 0.5), upstairs));
  }

  @Example
  void followingLeavesOnlyHalfTheClearanceToTheSide() {
    assertEquals(0.5, onLane(SETTINGS).sideRoom());
    assertEquals(1, onLane(SETTINGS.withMargin(2)).sideRoom());
    assertEquals(0.125, onLane(SETTINGS.withFollowing()).sideRoom());
  }

  /** The lane runs 4 m along the x axis. */
  private static RobotGeometry onLane(Settings settings) {
    Roadmap.Builder builder = Roadmap.builder();
    builder.vertex("a", 0, 0);
    builder.vertex("b", 4, 0);
    return RobotGeometry.of(builder.lane(0, 1).build(), FLEET, settings);
  }

  private static List<Position> points(Roadmap roadmap, Sweep sweep) {
    return IntStream.rangeClosed(0, 100)
        .mapToDouble(i -> sweep.share() + (1 - sweep.share()) * i / 100)
        .mapToObj(
            share ->
                new Position(
                    (1 - share) * roadmap.x(sweep.from()) + share * roadmap.x(sweep.to()),
                    (1 - share) * roadmap.y(sweep.from()) + share * roadmap.y(sweep.to())))
        .toList();
  }
}
