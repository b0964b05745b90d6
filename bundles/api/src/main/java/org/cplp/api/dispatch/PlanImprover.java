package org.cplp.api.dispatch;

import java.util.Random;
import org.cplp.api.planning.Budget;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that uses the spare time of a call to improve the plans in a {@link Window}. Register it
 * with {@link org.cplp.api.planning.Named}.
 *
 * <p>It may be asked several times in one call. Several sites may call at once. Use no clock, and
 * no random numbers but those given, so that runs repeat.
 */
@ConsumerType
public interface PlanImprover {
  /** Improves the window until the budget is spent, or nothing more is to be gained. */
  void improve(Window window, Budget budget, Random random);
}
