package org.cplp.api.motion;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.junit.jupiter.api.Test;

/** A lift of 100 s a floor, with a hall and a room on each of three floors. A ramp joins rooms. */
class LiftRuleTest {
  private final int[] cabins = new int[3];
  private final int[] halls = new int[3];
  private final int[] rooms = new int[3];
  private final Roadmap roadmap;
  private final MotionModel model;

  LiftRuleTest() {
    Roadmap.Builder builder = Roadmap.builder();
    for (int floor = 0; floor < 3; floor++) {
      cabins[floor] = builder.vertex("cabin" + floor, 0, 0);
      halls[floor] = builder.vertex("hall" + floor, 5, 0);
      rooms[floor] = builder.vertex("room" + floor, 10 + floor, 0);
      for (int vertex : List.of(cabins[floor], halls[floor], rooms[floor])) {
        builder.facilities().floor(vertex, "L" + floor);
      }
      builder.lane(cabins[floor], halls[floor]);
      builder.lane(halls[floor], rooms[floor]);
    }
    builder.lane(rooms[0], rooms[1]);
    builder.facilities().passThrough(halls[1]);
    builder.facilities().lift(new Lift("lift", List.of(cabins[0], cabins[1], cabins[2]), 100));
    roadmap = builder.build().layered(List.of(""));
    model = MotionModel.of(roadmap, new Fleet(1, 1), vertex -> 0);
  }

  @Test
  void aLiftStartsAtItsFirstCabin() {
    assertEquals(0, entry(new MotionState(halls[0], 0), 0));
    assertEquals(200, entry(new MotionState(halls[2], 0), 2));
    assertEquals(
        Optional.of("before the lift can be there"),
        model.refusal(new MotionState(halls[2], 0), roadmap.edgeBetween(halls[2], cabins[2]), 199));
  }

  @Test
  void afterARestartItMayBeAtEitherEnd() {
    assertEquals(250, entry(new MotionState(halls[0], 50).setLiftsKnownSince(50), 0));
  }

  @Test
  void itMustComeFromWhereTheRobotLeftIt() {
    MotionState state = drive(new MotionState(cabins[1], 500), halls[1]);
    assertEquals(505, entry(state, 1));

    assertEquals(605, entry(drive(state, rooms[1], rooms[0], halls[0]), 0));
  }

  @Test
  void anExitThatMayYetBePostponedCountsFromTheFirstPlaceToWait() {
    MotionState state = drive(new MotionState(cabins[1], 500), halls[1]).mayArriveUntil(900);
    assertEquals(505, entry(state, 1));
    assertEquals(POSITIVE_INFINITY, model.liftReadyAt(state, cabins[0]));

    assertEquals(610, entry(drive(state, rooms[1], rooms[0], halls[0]), 0));
  }

  @Test
  void onlyTheLastExitCounts() {
    MotionState state = drive(new MotionState(cabins[1], 500), halls[1], cabins[1], halls[1]);

    assertEquals(
        List.of(new MotionState.LiftExit(0, roadmap.edgeBetween(cabins[1], halls[1]), 510, 515)),
        state.liftExits());
  }

  private double entry(MotionState state, int floor) {
    return model.earliestDeparture(state, roadmap.edgeBetween(halls[floor], cabins[floor]));
  }

  private MotionState drive(MotionState state, int... targets) {
    for (int target : targets) {
      model.drive(
          state, roadmap.edgeBetween(state.vertex(), target), state.time(), state.time() + 5);
    }
    return state;
  }
}
