package org.cplp.control.internal.robot;

import java.util.Collection;
import org.cplp.api.execution.Progress;

/** Keeps the site from reporting jobs as blocked while a robot may go on at any moment. */
public final class BlockDeferral {
  /** Seconds after which a block is reported, even if there is always some passing halt. */
  private static final double LONGEST = 30;

  private static final double REPEAT_INTERVAL = 1;

  private final Progress progress;
  private boolean isOn = true;
  private double nextRepeat;
  private double firstReview = Double.POSITIVE_INFINITY;

  /** Begins with no limit, since no robot has had a chance to report yet. */
  public BlockDeferral(Progress progress) {
    this.progress = progress;
    progress.deferBlocks(Double.POSITIVE_INFINITY);
  }

  public void begin() {
    if (!isOn) {
      isOn = true;
      progress.deferBlocks(LONGEST);
    }
  }

  public void review(Collection<RobotController> robots, double now) {
    if (!isOn) {
      return;
    }
    firstReview = Math.min(firstReview, now);
    boolean awaitsFleet =
        now < firstReview + RobotState.UNHEARD.passingSeconds()
            && robots.stream().allMatch(RobotController::isHalted);
    isOn = awaitsFleet || robots.stream().anyMatch(robot -> robot.isPassingHalt(now));
    if (!isOn || now >= nextRepeat) {
      nextRepeat = now + REPEAT_INTERVAL;
      progress.deferBlocks(isOn ? LONGEST : 0);
    }
  }
}
