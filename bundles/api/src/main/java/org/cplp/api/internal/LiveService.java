package org.cplp.api.internal;

import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Fleet;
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
    /** Returns the seconds on the site's clock. */
    double time();

    /**
     * Completes with a message for the operator once the service has stopped by itself, because it
     * could not go on. Real robots have been told to pause by then.
     */
    CompletionStage<String> failure();

    /** Stops the service in that way, because of an error that a thread did not survive. */
    void fail(Throwable cause);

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
   * @param strict whether a request that gets a warning is refused
   * @param robots where the robots are, if they run by precedence; else they are simulated by the
   *     clock
   * @param webhooks the addresses that hear of finished and blocked jobs
   * @param mapOptions how to read a map that is uploaded
   * @param acceptsMapChange whether the data folder is to take a map file that has changed
   * @param backup a file to fill a new data folder from
   * @param zone that of a sheet's clock times, unless its request names another
   */
  record Options(
      Path data,
      double timeScale,
      double retention,
      int maxOpenTasks,
      double demoRate,
      Access access,
      boolean strict,
      Optional<Robots> robots,
      List<URI> webhooks,
      ReadOptions mapOptions,
      boolean acceptsMapChange,
      Optional<Path> backup,
      ZoneId zone) {
    public Options {
      for (URI webhook : webhooks) {
        if (!Set.of("http", "https").contains(String.valueOf(webhook.getScheme()))
            || webhook.getHost() == null
            || webhook.getUserInfo() != null) {
          throw new InvalidInputException(
              "a webhook is an http:// or https:// address with a host, and no user name");
        }
      }
    }

    /** Leaves the secrets out. */
    @Override
    public String toString() {
      return "Options[data=" + data + "]";
    }
  }

  /**
   * Who may use the service.
   *
   * @param tokens by their holders' names, the bearer tokens that may do all; empty if none is
   *     needed
   * @param viewToken one that may only look; empty for none
   * @param hostNames names besides localhost that requests may use; addresses are always allowed
   */
  record Access(Map<String, String> tokens, String viewToken, Set<String> hostNames) {
    private static final int MIN_LENGTH = 16;

    public Access {
      List<String> all = new ArrayList<>(tokens.values());
      if (!viewToken.isEmpty()) {
        all.add(viewToken);
      }
      if (all.stream().anyMatch(token -> !token.matches("[!-~]{" + MIN_LENGTH + ",}"))) {
        throw new InvalidInputException(
            "the token must be at least " + MIN_LENGTH + " ASCII characters, with no spaces");
      }
      if (Set.copyOf(all).size() < all.size()) {
        throw new InvalidInputException("two tokens are the same; each must be different");
      }
      if (tokens.isEmpty() && !viewToken.isEmpty()) {
        throw new InvalidInputException(
            "a view-only token needs a full token too, or anyone could do more without it");
      }
    }

    /** Leaves the tokens out. */
    @Override
    public String toString() {
      return "Access" + tokens.keySet();
    }
  }

  /**
   * The robots of a driver.
   *
   * @param options the driver's, which may hold secrets
   * @param simulated whether robots are where the instance or a request puts them, instead of found
   */
  record Robots(URI address, Map<String, String> options, boolean simulated) {
    /** Returns the metres to keep between real robots, unless the user says otherwise. */
    public static double usualMargin(Fleet fleet) {
      return fleet.radius() / 2;
    }

    /** Leaves the options out. */
    @Override
    public String toString() {
      return "Robots[" + address + "]";
    }
  }
}
