package org.cplp.api.site;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One fleet on one roadmap. Safe for any thread. Times are seconds on the site's clock.
 *
 * <p>A site keeps only what lies ahead. For the history, record what its listeners hear.
 */
@ProviderType
public interface Site extends AutoCloseable {
  /**
   * Queues a task without waiting for the planner, and returns its number; numbers count from 0. A
   * release in the past counts as now.
   */
  int submit(Task task);

  /** Cancels a task, unless it is finished or a committed plan serves one of its stops. */
  boolean cancel(int task);

  /**
   * Moves the clock forward, making on this thread every call that falls due. Calls take no time.
   */
  void advanceTo(double time);

  /**
   * Plans on a thread of the site's own, by a clock that runs by itself, until the site is closed.
   * A call that ends after its plans should have begun is discarded and made again further ahead.
   *
   * @param clock the site's time; it must never run backward
   */
  void follow(DoubleSupplier clock);

  /** Stops or resumes planning. Committed plans run on, and tasks are still taken. */
  void setPaused(boolean paused);

  /**
   * Switches to the provider with this name at the next call; an empty name takes a choice back.
   */
  void choose(ServiceKind kind, String name);

  /** Lists the installed providers, and which of them this site uses. */
  List<ServiceInfo> services();

  SiteStatus status();

  void addListener(SiteListener listener);

  void removeListener(SiteListener listener);

  @Override
  void close();
}
