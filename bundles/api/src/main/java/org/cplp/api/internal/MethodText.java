package org.cplp.api.internal;

import org.cplp.api.dispatch.PlanningMethod;

/** Puts a planning method into words. */
public final class MethodText {
  private MethodText() {}

  public static String of(PlanningMethod method) {
    return method.name() + ", since " + method.reason();
  }

  public static String of(PlanningMethod.Limit limit) {
    return limit.feature() + ": " + limit.reason();
  }
}
