package org.cplp.api.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a site plans at present, and why. All texts are for an operator.
 *
 * @param name such as {@code windows} or {@code whole-tasks}; empty before the first call
 * @param limits what is off or restricted at this site meanwhile
 */
public record PlanningMethod(String name, String reason, List<Limit> limits) {
  /** The method of a site that has made no call yet. */
  public static final PlanningMethod NONE = new PlanningMethod("", "", List.of());

  /** A feature that does not work as it would elsewhere, such as {@code parking}. */
  public record Limit(String feature, String reason) {
    public Limit {
      requireNonNull(feature, "feature");
      requireNonNull(reason, "reason");
    }
  }

  public PlanningMethod {
    requireNonNull(name, "name");
    requireNonNull(reason, "reason");
    limits = List.copyOf(limits);
  }

  // A record's own two methods are slow to link, and a site's first call would pay for that.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlanningMethod method
        && name.equals(method.name)
        && reason.equals(method.reason)
        && limits.equals(method.limits);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, reason, limits);
  }
}
