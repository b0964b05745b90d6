package org.cplp.api.site;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.TaskPriority;

/** The kinds of service that the orchestrator is wired from. */
public enum ServiceKind {
  PRECOMPUTE(Precomputation.class),
  PRIORITIZED_PLANNER(PrioritizedPlanner.class),
  SHORT_PLANNER(ShortPlanner.class),
  CLEARING_PLANNER(ClearingPlanner.class),
  PRIORITY(TaskPriority.class),
  ASSIGNMENT(TaskAssignment.class),
  DISPATCH(DispatchPolicy.class),
  GUIDANCE(Guidance.class),
  IMPROVER(PlanImprover.class),
  CHARGING(ChargingPolicy.class),
  WINDOW_PLANNER(WindowPlanner.class);

  /** The service property that holds a provider's name. */
  public static final String NAME = "cplp.named";

  /** The service property that lists the features that a provider supports. */
  public static final String SUPPORTS = "cplp.supports";

  private final Class<?> type;

  ServiceKind(Class<?> type) {
    this.type = type;
  }

  /** Returns the interface that providers register. */
  public Class<?> type() {
    return type;
  }

  /** Returns whether a site plans on without it. That holds for every kind added since 1.0. */
  public boolean isOptional() {
    return compareTo(ASSIGNMENT) > 0;
  }

  /** Returns the word used in options and messages, such as {@code short-planner}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the kind with this label, or throws an {@link InvalidInputException} listing all. */
  public static ServiceKind labelled(String label) {
    for (ServiceKind kind : values()) {
      if (kind.label().equals(label)) {
        return kind;
      }
    }
    String known =
        Arrays.stream(values()).map(ServiceKind::label).collect(Collectors.joining(", "));
    throw new InvalidInputException("unknown kind of service \"" + label + "\"; known: " + known);
  }
}
