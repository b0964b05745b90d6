package org.cplp.api.driver;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;
import org.osgi.annotation.versioning.ProviderType;

/** Service that ties a site to the robots of a {@link RobotDriver}. */
@ProviderType
public interface RobotControls {
  /**
   * Connects by the driver for the setup's address. Call this before the site, which must run by
   * precedence, plans anything; the setup lists its agents so far.
   *
   * @param afterStoring runs what it is given, in order, once all that the site has reported so far
   *     is stored; no robot hears of a step before that
   * @throws InvalidInputException if no driver is for the address, or it refuses the setup
   */
  RobotControl attach(Site site, LinkSetup setup, Executor afterStoring);

  /**
   * Like {@link #attach}, for a fleet that begins {@linkplain RobotControl#pauseAll paused}. No
   * robot gets a step until it is resumed, not even one that was released before.
   *
   * @param outOfWork as the pause returned them
   */
  RobotControl attachPaused(
      Site site, LinkSetup setup, Executor afterStoring, Set<String> outOfWork);

  /**
   * Listens to the robots for some seconds of wall time, and gives them no step.
   *
   * @throws InvalidInputException if no driver is for the address, or no robot can be reached at
   *     the end
   */
  List<RobotCheck> examine(LinkSetup setup, double seconds) throws InterruptedException;
}
