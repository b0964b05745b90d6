package org.cplp.api.motion;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one type of robot, sorted by the questions that they answer. Asking every rule
 * every question would slow the searches, and more so with each new rule.
 */
final class LayerRules {
  final MotionRule[] all;
  final MotionRule[] preparing;
  final MotionRule[] delaying;
  final MotionRule[] staying;
  final MotionRule[] driving;
  final MotionRule[] comparing;

  // These two also answer questions without a state.
  final @Nullable TurningRule turning;
  final @Nullable BatteryRule battery;

  LayerRules(List<MotionRule> rules) {
    all = rules.toArray(new MotionRule[0]);
    preparing = overriding("preparationSeconds");
    delaying = overriding("earliestDeparture");
    staying = overriding("stay");
    driving = overriding("drive");
    comparing = overriding("headStart");
    turning = find(TurningRule.class);
    battery = find(BatteryRule.class);
  }

  private MotionRule[] overriding(String question) {
    List<MotionRule> found = new ArrayList<>();
    for (MotionRule rule : all) {
      if (!leavesToTheDefault(rule, question)) {
        found.add(rule);
      }
    }
    return found.toArray(new MotionRule[0]);
  }

  private static boolean leavesToTheDefault(MotionRule rule, String question) {
    for (Method method : rule.getClass().getMethods()) {
      if (method.getName().equals(question) && method.getDeclaringClass() == MotionRule.class) {
        return true;
      }
    }
    return false;
  }

  private <T> @Nullable T find(Class<T> kind) {
    for (MotionRule rule : all) {
      if (kind.isInstance(rule)) {
        return kind.cast(rule);
      }
    }
    return null;
  }
}
