package org.cplp.systest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Starts the framework on the class path with the bundles named, in order, and stops it again. */
public final class BareFramework {
  private BareFramework() {}

  public static void main(String[] locations) throws BundleException, InterruptedException {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, "storage"));
    framework.start();
    try {
      System.out.println("running in " + framework.getSymbolicName());
      List<Bundle> bundles = new ArrayList<>();
      for (String location : locations) {
        bundles.add(framework.getBundleContext().installBundle(location));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
