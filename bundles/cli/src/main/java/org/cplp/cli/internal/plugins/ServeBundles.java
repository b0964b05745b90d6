package org.cplp.cli.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * Installs the web server and the drivers of the database and the robots, which the jar carries but
 * other commands need not wait for.
 */
public final class ServeBundles {
  // The framework properties that list their entries in the jar, in the order they start.
  private static final String DRIVERS = "cplp.driver.bundles";
  private static final String LIST = "cplp.serve.bundles";

  private ServeBundles() {}

  public static void start(BundleContext context, String address, int port) {
    System.setProperty("org.apache.felix.http.host", address);
    System.setProperty("org.osgi.service.http.port", String.valueOf(port));
    // Ids may hold any character. The routes decode the path themselves, and map none of it to
    // files.
    System.setProperty("org.eclipse.jetty.UriComplianceMode", "UNSAFE");
    // The driver unpacks its native library here, where it is cleared away with the rest.
    System.getProperties()
        .putIfAbsent("org.sqlite.tmpdir", context.getProperty(Constants.FRAMEWORK_STORAGE));
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "warn");

    install(context, LIST);
  }

  /** Starts only what it takes to talk to robots. */
  public static void startDrivers(BundleContext context) {
    install(context, DRIVERS);
  }

  private static void install(BundleContext context, String list) {
    List<Bundle> bundles = new ArrayList<>();
    try {
      for (String name : context.getProperty(list).split("\\s*,\\s*", -1)) {
        try (InputStream jar =
            requireNonNull(ClassLoader.getSystemResourceAsStream("serve/" + name + ".jar"), name)) {
          bundles.add(context.installBundle("serve:" + name, jar));
        }
      }
      for (Bundle bundle : bundles) {
        PluginFolder.start(bundle);
      }
    } catch (IOException | BundleException e) {
      throw new IllegalStateException(
          "the bundles of the live service did not start: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
  }
}
