package org.cplp.launcher;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleException;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;

/**
 * Gives the framework the bundles of the executable jar, by OSGi Connect. Any other bundle, and any
 * update of these, is installed as usual and gets its own class loader.
 */
final class JoinedBundles implements ModuleConnector {
  private static final String SCHEME = "cplp:";

  private final ZipFile jar;

  JoinedBundles(ZipFile jar) {
    this.jar = jar;
  }

  static String locationOf(String bundle) {
    return SCHEME + bundle;
  }

  @Override
  public void initialize(File storage, Map<String, String> configuration) {
    // Nothing is stored.
  }

  @Override
  public Optional<ConnectModule> connect(String location) throws BundleException {
    try {
      return location.startsWith(SCHEME)
          ? Optional.of(new JoinedBundle(jar, location.substring(SCHEME.length())))
          : Optional.empty();
    } catch (IOException e) {
      throw new BundleException(jar.getName() + " cannot be read: " + e.getMessage(), e);
    }
  }

  @Override
  public Optional<BundleActivator> newBundleActivator() {
    return Optional.empty();
  }
}
