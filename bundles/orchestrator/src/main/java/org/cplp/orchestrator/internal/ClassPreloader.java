package org.cplp.orchestrator.internal;

import java.util.Collection;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Loads the classes beside a service ahead of their use. A network serves on after the bundle that
 * made it is updated or removed, and by then that bundle can load nothing more.
 */
final class ClassPreloader {
  private static final String SUFFIX = ".class";

  private ClassPreloader() {}

  /** Loads the package of the service and those below it, as far as they are in its bundle. */
  static void loadBeside(Object service, Bundle bundle) {
    BundleWiring wiring = bundle.adapt(BundleWiring.class);
    Collection<String> files =
        wiring == null
            ? null
            : wiring.listResources(
                service.getClass().getPackageName().replace('.', '/'),
                "*" + SUFFIX,
                BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE);
    for (String file : files == null ? List.<String>of() : files) {
      try {
        bundle.loadClass(file.substring(0, file.length() - SUFFIX.length()).replace('/', '.'));
      } catch (ClassNotFoundException | LinkageError | IllegalStateException e) {
        // A class that cannot be loaded now is one that the service does without.
      }
    }
  }
}
