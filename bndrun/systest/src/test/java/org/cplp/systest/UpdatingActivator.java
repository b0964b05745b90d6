package org.cplp.systest;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cplp.api.site.Sites;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** A plug-in that updates the built-in priority schemes from a jar, and says whose classes run. */
public final class UpdatingActivator implements BundleActivator {
  private static final String SCHEME = "org.cplp.priority.internal.OldestFirst";

  @Override
  public void start(BundleContext context) throws Exception {
    System.out.println("the API is in " + FrameworkUtil.getBundle(Sites.class).getSymbolicName());
    Bundle builtIn = context.getBundle("cplp:org.cplp.priority");
    Class<?> before = builtIn.loadClass(SCHEME);
    try (InputStream jar = Files.newInputStream(Path.of("update.jar"))) {
      builtIn.update(jar);
    }
    System.out.println("new classes: " + !before.equals(builtIn.loadClass(SCHEME)));
    try {
      context.getBundle().loadClass(SCHEME);
    } catch (ClassNotFoundException e) {
      System.out.println("internals are hidden");
    }
  }

  @Override
  public void stop(BundleContext context) {}
}
