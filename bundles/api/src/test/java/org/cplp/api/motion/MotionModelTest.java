package org.cplp.api.motion;

import static org.cplp.api.motion.Corner.A;
import static org.cplp.api.motion.Corner.B;
import static org.cplp.api.motion.Corner.C;
import static org.cplp.api.motion.Corner.D;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionState.Motion;
import org.junit.jupiter.api.Test;

class MotionModelTest {
  private static final MotionRule HORN =
      new MotionRule() {
        @Override
        public String reason() {
          return "before it has sounded its horn";
        }

        @Override
        public double preparationSeconds(MotionState state, int edge) {
          return 3;
        }
      };

  private final Corner site = new Corner(Corner.PLAIN, none -> {});

  @Test
  void aRobotIsLoadedFromTheFirstStopOfAJobToTheLast() {
    List<Stop> job = List.of(new Stop(A, 1), new Stop(B, 1), new Stop(C, 1));
    MotionState state = new MotionState(A, 0).setJob(job, false);
    List<Boolean> loads = new ArrayList<>(List.of(state.isLoaded()));
    for (Stop stop : job) {
      site.model.serve(state, stop);
      loads.add(site.drive(state, stop.vertex() + 1).isLoaded());
    }

    assertEquals(List.of(false, true, true, false), loads);
  }

  @Test
  void neitherASingleStopNorOneOutsideTheJobLoadsARobot() {
    MotionState single = new MotionState(A, 0).setJob(List.of(new Stop(A, 1)), false);
    site.model.serve(single, new Stop(A, 1));
    MotionState charging =
        new MotionState(A, 0).setJob(List.of(new Stop(B, 1), new Stop(C, 1)), false);
    site.model.serve(charging, new Stop(A, 60));

    assertFalse(single.isLoaded() || charging.isLoaded());
  }

  @Test
  void aRobotRollsFromItsFirstMoveUntilItWaitsOrServesAStop() {
    MotionState state = new MotionState(A, 0);
    site.model.stay(state, 5);
    assertEquals(Motion.RESTING, state.motion());

    site.model.stay(site.drive(state, B), 15);
    assertEquals(Motion.ROLLING, state.motion());
    site.model.stay(state, 16);
    assertEquals(Motion.STOPPED, state.motion());
    site.model.serve(site.drive(state, C), new Stop(C, 0));
    assertEquals(Motion.STOPPED, state.motion());
  }

  @Test
  void aRuleHoldsOnlyInItsOwnLayer() {
    Roadmap.Builder builder = Roadmap.builder();
    builder.lane(builder.vertex("a", 0, 0), builder.vertex("b", 10, 0));
    Roadmap roadmap = builder.build().layered(List.of("one", "other"));
    Fleet fleet = new Fleet(1, 1, Map.of("one", Corner.PLAIN, "other", Corner.PLAIN));
    MotionModel plain = MotionModel.of(roadmap, fleet, vertex -> 0);
    MotionModel model = plain.with("other", HORN);

    assertFalse(plain.hasRules());
    assertFalse(model.hasRulesAt(roadmap.inLayer(0, A)));
    assertTrue(model.hasRulesAt(roadmap.inLayer(1, A)));
    assertEquals(
        "a rule is for the type \"third\", but the types are [one, other]",
        assertThrows(IllegalArgumentException.class, () -> model.with("third", HORN)).getMessage());
  }

  @Test
  void preparationsAddUpAndARefusalNamesTheFirstThatDoesNotFit() {
    Corner turning = new Corner(Corner.PLAIN.withTurnSpeed(Math.PI / 4), none -> {});
    MotionModel model = turning.model.with("robot", HORN);
    MotionState state = new MotionState(C, 10).setHeading(0);
    int edge = turning.edge(state, D);

    assertEquals(15, model.earliestDeparture(state, edge), 1e-9);
    assertEquals(Optional.of("before it has turned"), model.refusal(state, edge, 11));
    assertEquals(Optional.of(HORN.reason()), model.refusal(state, edge, 14));
    assertEquals(Optional.empty(), model.refusal(state, edge, 15));
  }

  @Test
  void noRobotDepartsBeforeItIsFreeEvenWithoutRules() {
    assertEquals("before it is free", site.refusal(new MotionState(A, 10), B, 9));
  }

  /** A field that {@code set} forgot would leak from one search into the next. */
  @Test
  void aCopyHasEveryField() throws IllegalAccessException {
    MotionState state =
        new MotionState(B, 7)
            .setHeading(1)
            .setCharge(0.5)
            .setMotion(Motion.ROLLING)
            .setLiftsKnownSince(3)
            .setJob(List.of(new Stop(B, 0), new Stop(C, 0)), false);
    site.model.serve(state, new Stop(B, 0));
    state.setLiftExits(List.of(new MotionState.LiftExit(0, 0, 1, 2)));
    MotionState blank = new MotionState(A, 0);
    MotionState copy = new MotionState(A, 0).set(state);

    for (Field field : MotionState.class.getDeclaredFields()) {
      field.setAccessible(true);
      assertNotEquals(field.get(blank), field.get(state), "set " + field.getName() + " above");
      assertEquals(field.get(state), field.get(copy), field.getName());
    }
    assertEquals(state, copy);
  }
}
