package org.cplp.launcher;

import java.util.List;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.connect.FrameworkUtilHelper;

/** Answers {@code FrameworkUtil.getBundle} for the joined bundles, which share a class loader. */
public final class ClassOwners implements FrameworkUtilHelper {
  // The framework makes its own instance of this class.
  private static volatile List<Bundle> joined = List.of();

  static void use(List<Bundle> bundles) {
    joined = List.copyOf(bundles);
  }

  @Override
  public Optional<Bundle> getBundle(Class<?> type) {
    if (type.getClassLoader() != ClassOwners.class.getClassLoader()) {
      return Optional.empty();
    }
    String entry = type.getName().replace('.', '/') + ".class";
    for (Bundle bundle : joined) {
      if (bundle.getState() != Bundle.UNINSTALLED && bundle.getEntry(entry) != null) {
        return Optional.of(bundle);
      }
    }
    return Optional.empty();
  }
}
