package org.cplp.api.driver;

import java.net.URI;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;

/**
 * What a driver is given.
 *
 * @param options the user's, which may hold secrets; see {@link #USER} and the other names
 * @param instance the roadmap, the fleet and the robots that the site already knows
 * @param siteId letters and digits that stay the same across restarts, and differ between sites
 * @param clock the site's time, in seconds
 * @param warnings hears what an operator should know
 */
public record LinkSetup(
    URI address,
    Map<String, String> options,
    Instance instance,
    Settings settings,
    String siteId,
    DoubleSupplier clock,
    Consumer<String> warnings) {
  public static final String USER = "user";
  public static final String PASSWORD = "password";

  /** The path of a PEM file with the certificates to trust. */
  public static final String TRUSTED = "ca";

  /**
   * The address of the doors and lifts. It, and options that begin with it and a dot, go to a
   * {@link ResourceDriver} alone.
   */
  public static final String DEVICES = "devices";

  /**
   * The id that a site had before it was restored from a backup. A {@link ResourceDriver} gets it
   * as the site's id, so that it can end the sessions from then.
   */
  public static final String FIRST_SITE_ID = "first-site-id";

  private static final double LEAST_TOLERANCE = 0.01;

  public LinkSetup {
    options = Map.copyOf(options);
  }

  /**
   * Returns the metres that a robot may be off its path: two that are keep the margin between them.
   */
  public double tolerance() {
    return Math.max(LEAST_TOLERANCE, settings.margin() / 2);
  }

  /** Leaves the options out. */
  @Override
  public String toString() {
    return "LinkSetup[" + address + "]";
  }
}
