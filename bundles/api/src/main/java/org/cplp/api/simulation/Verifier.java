package org.cplp.api.simulation;

import java.util.Optional;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.osgi.annotation.versioning.ProviderType;

/** Service that checks a plan exactly, by geometry of its own. */
@ProviderType
public interface Verifier {
  /** Returns a rule the plan breaks, with the agents, time and place; empty if the plan holds. */
  default Optional<String> violation(Instance instance, Plan plan) {
    return violation(instance, plan, false);
  }

  /**
   * Returns the first rule that the plan breaks, if any.
   *
   * @param late whether the plan is what late robots drove. Those may be held up on a pass-through
   *     vertex
   */
  Optional<String> violation(Instance instance, Plan plan, boolean late);
}
