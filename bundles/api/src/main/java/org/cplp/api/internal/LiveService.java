package org.cplp.api.internal;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Settings;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Service that runs a site on the wall clock behind the HTTP whiteboard, and keeps it in a
 * database.
 */
@ProviderType
public interface LiveService {
  /**
   * Starts on the instance, or carries on from what the data folder holds. One runs at a time.
   *
   * @param warnings hears what an operator should know
   * @param notes hears of changes that were asked for, such as a switch of planner
   * @throws InvalidInputException if the folder is in use, too new, or for another map
   */
  Running start(
      Instance instance,
      Settings settings,
      Options options,
      Consumer<String> warnings,
      Consumer<String> notes);

  /** A service that takes work. */
  @ProviderType
  interface Running extends AutoCloseable {
    /** Stores what is pending, and stops. */
    @Override
    void close();
  }

  /**
   * How to run.
   *
   * @param timeScale how many times faster than the wall clock the site's runs
   * @param retention seconds of the site's time for which finished work is kept
   * @param maxOpenTasks unfinished tasks beyond which submissions are refused
   * @param demoRate jobs per second that the service makes up itself; 0 for none
   * @param token what requests must present as a bearer token; empty for none
   * @param hostNames names besides localhost that requests may use; addresses are always allowed
   * @param strict whether a request that gets a warning is refused
   * @param robots where the robots are, if they run by precedence; else they are simulated by the
   *     clock
   */
  record Options(
      Path data,
      double timeScale,
      double retention,
      int maxOpenTasks,
      double demoRate,
      String token,
      Set<String> hostNames,
      boolean strict,
      Optional<Robots> robots) {
    /** Leaves the token out. */
    @Override
    public String toString() {
      return "Options[data=" + data + "]";
    }
  }

  /**
   * The robots of a driver.
   *
   * @param options the driver's, which may hold secrets
   * @param simulated whether robots are where the instance or a request puts them, instead of found
   */
  record Robots(URI address, Map<String, String> options, boolean simulated) {
    /** Leaves the options out. */
    @Override
    public String toString() {
      return "Robots[" + address + "]";
    }
  }
}
