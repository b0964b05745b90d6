package org.cplp.itest;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;

/** Finds things in the framework that the tests run in. */
final class Framework {
  static final BundleContext CONTEXT = FrameworkUtil.getBundle(Framework.class).getBundleContext();
  static final Settings DEFAULT = Settings.of(Profile.DEFAULT);

  private Framework() {}

  static <T> T service(Class<T> type) {
    return CONTEXT.getService(CONTEXT.getServiceReference(type));
  }

  static Bundle bundle(String name) {
    return Arrays.stream(CONTEXT.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow();
  }

  static Instance warehouse(int tasks, double duration) {
    Generator generator = service(Generator.class);
    return generator.populate(
        generator.warehouse(2, 4), new Fleet(1, 1), new Workload(12, tasks, duration, 0.7, 1), 1);
  }

  static String active(List<ServiceInfo> services, ServiceKind kind) {
    return services.stream()
        .filter(service -> service.active() && service.kind() == kind)
        .map(ServiceInfo::name)
        .findFirst()
        .orElse("none");
  }

  /**
   * Waits for something that another thread brings about; the test's timeout ends a wait in vain.
   */
  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(2);
    }
  }

  /** Replaces the bundle with itself, and returns its old class loader. */
  static WeakReference<ClassLoader> update(Bundle bundle)
      throws BundleException, InterruptedException {
    WeakReference<ClassLoader> old =
        new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader());
    try (InputStream jar =
        Files.newInputStream(
            Path.of(URI.create(bundle.getLocation().replaceFirst("^reference:", ""))))) {
      bundle.update(jar);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    CountDownLatch refreshed = new CountDownLatch(1);
    CONTEXT
        .getBundle(0)
        .adapt(FrameworkWiring.class)
        .refreshBundles(null, event -> refreshed.countDown());
    refreshed.await();
    return old;
  }
}
