package org.cplp.precompute.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Conflicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Very many or very large blocks, floors, lifts and types are prepared, or refused by name. */
class LargeFacilitiesTest {
  private static final Fleet FLEET = new Fleet(0.4, 1);
  private static final long MAX_PAIRS = 1_000_000;

  private final Roadmap.Builder builder = Roadmap.builder();

  @Test
  void manyBlocksThatOverlapJoinTheirOwnPlacesAndNoOthers() {
    List<Integer> row = row(400);
    for (int block = 0; block < 50_000; block++) {
      List<Integer> inside = List.of(0, 2, row.get(10 + block % 250), row.get(10 + block / 250));
      builder.facilities().block(new Block("b" + block, inside, List.of()));
    }
    Conflicts conflicts = prepare(builder.build(), FLEET);
    assertTrue(conflicts.indexOf(0, 259) >= 0 && conflicts.indexOf(209, 259) >= 0);
    assertTrue(conflicts.indexOf(0, 260) < 0 && conflicts.indexOf(210, 259) < 0);
  }

  @Test
  void manyFloorsAboveEachOtherDoNotMeet() {
    stack(50_000);
    Conflicts conflicts = prepare(builder.build(), FLEET);
    assertEquals(50_000, IntStream.range(0, 50_000).map(conflicts::count).sum());
  }

  @Test
  void aLiftMayServeTwoHundredFloorsAndNoMore() {
    List<Integer> cabins = stack(401);
    builder.facilities().lift(new Lift("low", cabins.subList(0, 200), 1));
    assertRefused(
        "lift \"high\" serves 201 floors, but the limit is 200",
        () -> builder.facilities().lift(new Lift("high", cabins.subList(200, 401), 1)));
  }

  @Test
  void theLiftWithTheMillionthRideIsNamed() {
    List<Integer> cabins = stack(26 * 200);
    assertRefused(
        "with lift \"L25\" the lifts have more than 1,000,000 rides",
        () -> {
          for (int i = 0; i < 26; i++) {
            builder.facilities().lift(new Lift("L" + i, cabins.subList(200 * i, 200 * i + 200), 1));
          }
        });
  }

  @Test
  void aLiftTooTallForTheHeapIsNamed() {
    builder.facilities().lift(new Lift("tall", stack(32), 1));
    assertRefused("lift \"tall\", which has 32 floors", () -> prepare(builder.build(), FLEET));
  }

  @Test
  void aLiftThatJustFitsIsPrepared() {
    builder.facilities().lift(new Lift("tall", stack(31), 1));
    assertEquals(31 * 31, prepare(builder.build(), FLEET).count(0));
  }

  @Test
  void theLargestOfBlocksThatDoNotFitTogetherIsNamed() {
    List<Integer> row = row(600);
    builder.facilities().block(new Block("yard", row.subList(0, 280), List.of()));
    builder.facilities().block(new Block("hall", row.subList(280, 600), List.of()));
    assertRefused("The largest is block \"hall\"", () -> prepare(builder.build(), FLEET));
  }

  @Test
  void blocksThatOverlapBeyondTheLimitAreRefused() {
    List<Integer> row = row(3000);
    for (int block = 0; block < 200; block++) {
      builder.facilities().block(new Block("b" + block, row.subList(block, 3000), List.of()));
    }
    assertRefused(
        "merge blocks that overlap",
        () ->
            new ConflictBuilder(
                builder.build(), FLEET, 0, ExactPrecomputation.Rule::new, 100 * MAX_PAIRS));
  }

  @Test
  void tooManyTypesAreNamedAsACause() {
    row(50);
    Map<String, RobotType> types =
        IntStream.range(0, 100)
            .boxed()
            .collect(Collectors.toMap(type -> "t" + type, type -> new RobotType(0.4, 1)));
    assertRefused(
        "100 types make 10,000 times as many pairs",
        () ->
            prepare(builder.build().layered(List.copyOf(types.keySet())), new Fleet(1, 1, types)));
  }

  private List<Integer> row(int count) {
    List<Integer> row =
        IntStream.range(0, count).mapToObj(i -> builder.vertex("v" + i, 2 * i, 0)).toList();
    IntStream.range(1, count).forEach(i -> builder.lane(i - 1, i));
    return row;
  }

  private List<Integer> stack(int floors) {
    List<Integer> stack =
        IntStream.range(0, floors).mapToObj(i -> builder.vertex("c" + i, 0, 0)).toList();
    stack.forEach(vertex -> builder.facilities().floor(vertex, "F" + vertex));
    return stack;
  }

  private static Conflicts prepare(Roadmap roadmap, Fleet fleet) {
    return new ConflictBuilder(roadmap, fleet, 0, ExactPrecomputation.Rule::new, MAX_PAIRS).build();
  }

  private static void assertRefused(String part, Executable work) {
    String message = String.valueOf(assertThrows(InvalidInputException.class, work).getMessage());
    assertTrue(message.contains(part), message);
  }
}
