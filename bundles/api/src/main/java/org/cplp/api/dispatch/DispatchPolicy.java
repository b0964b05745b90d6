package org.cplp.api.dispatch;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that decides, in each planner call, which tasks and agents are planned for, and by which
 * planner. Register it with {@link org.cplp.api.planning.Named}.
 *
 * <p>A policy cannot move a robot itself. It asks the {@link Round}, which checks every plan.
 * Several sites may call one policy at once, so keep state in {@link Round#memory}, not in fields.
 *
 * <p>A policy is set aside if it throws or hangs. It is also set aside if tasks wait for two
 * minutes while all robots stand still. To hold a task back on purpose, {@linkplain Round#block
 * block} it.
 */
@ConsumerType
public interface DispatchPolicy {
  /** Makes one call. The site also calls when no task waits, so that idle robots can be moved. */
  void dispatch(Round round);

  /**
   * Returns whether the policy's {@linkplain Round#memory memory} should outlast a revision of the
   * plans, and a new ranking of the tasks. It must then heed {@link ChangeListener#plansRetimed}
   * and {@link ChangeListener#ranksChanged}. Otherwise the site drops the memory at those times.
   */
  default boolean keepsMemory() {
    return false;
  }

  /** Asked when the policy takes over, and when the size of the fleet changes. */
  default Timing timing(int agentCount) {
    return Timing.USUAL;
  }
}
