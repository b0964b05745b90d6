package org.cplp.cli.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.cplp.api.model.InvalidInputException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Keeps the framework's bundles in step with the jars in a folder. Felix File Install does this
 * too, but only in the background, and a one-shot command must know that loading is over.
 */
public final class PluginFolder {
  private static final long POLL_MILLIS = 500;

  private final BundleContext context;
  private final Path folder;
  private final Consumer<String> warn;
  private final Consumer<String> inform;
  private final Map<Path, Bundle> bundles = new TreeMap<>();
  private final Map<Path, String> problems = new HashMap<>();
  private Map<Path, String> loaded = Map.of();

  public PluginFolder(
      BundleContext context, Path folder, Consumer<String> warn, Consumer<String> inform) {
    this.inform = inform;
    this.context = context;
    this.folder = folder;
    this.warn = warn;
  }

  /** Installs, updates and removes bundles, and returns when those that can run do. */
  public void scan() {
    load(list());
  }

  /** Follows the folder on a thread of its own for as long as the process runs. */
  public void watch() {
    Thread thread = new Thread(this::poll, "cplp-plugin-folder");
    thread.setDaemon(true);
    thread.start();
  }

  private void poll() {
    Map<Path, String> before = loaded;
    while (true) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      try {
        Map<Path, String> now = Files.isDirectory(folder) ? list() : Map.of();
        // A jar that is still being copied looks different each time.
        if (now.equals(before) && !now.equals(loaded)) {
          load(now);
        }
        before = now;
      } catch (InvalidInputException e) {
        warn.accept(String.valueOf(e.getMessage()));
      } catch (IllegalStateException frameworkStopped) {
        return;
      }
    }
  }

  /** Returns the jars, each with a stamp that changes when it does. */
  private Map<Path, String> list() {
    Map<Path, String> stamps = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar :
          files
              .filter(
                  file ->
                      file.toString().toLowerCase(Locale.ROOT).endsWith(".jar")
                          && Files.isRegularFile(file))
              .toList()) {
        BasicFileAttributes attributes = Files.readAttributes(jar, BasicFileAttributes.class);
        stamps.put(
            jar,
            attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey());
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          folder
              + ": the plug-in folder "
              + (Files.isDirectory(folder)
                  ? "cannot be read; check its permissions"
                  : "does not exist; create it, or check --plugins"),
          e);
    }
    return stamps;
  }

  private void load(Map<Path, String> stamps) {
    for (Path jar : loaded.keySet()) {
      if (!stamps.containsKey(jar)) {
        attempt(jar, () -> uninstall(jar));
      }
    }
    Map<Path, String> changes = new TreeMap<>();
    stamps.forEach(
        (jar, stamp) -> {
          if (!stamp.equals(loaded.get(jar))) {
            problems.remove(jar);
            changes.put(jar, bundles.containsKey(jar) ? "updated" : "installed");
            attempt(jar, () -> install(jar));
          }
        });
    loaded = stamps;
    dropOldRevisions();
    bundles.forEach((jar, bundle) -> attempt(jar, () -> start(bundle)));
    bundles.forEach(
        (jar, bundle) ->
            UnmetNeeds.ofComponents(context, bundle).ifPresent(problem -> report(jar, problem)));
    changes.forEach(
        (jar, change) -> {
          Bundle bundle = bundles.get(jar);
          if (bundle != null && !problems.containsKey(jar)) {
            PluginContents contents = new PluginContents(context, bundle);
            inform.accept(
                jar
                    + ": "
                    + change
                    + " "
                    + bundle.getSymbolicName()
                    + " "
                    + bundle.getVersion()
                    + contents.provided());
            contents.unknown().forEach(problem -> report(jar, problem));
          }
        });
  }

  private void install(Path jar) throws IOException, BundleException {
    try (JarFile archive = new JarFile(jar.toFile())) {
      Manifest manifest = archive.getManifest();
      if (manifest == null
          || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
        throw new BundleException(
            "it is not a bundle: its manifest lacks Bundle-SymbolicName; build it with bnd");
      }
    }
    try (InputStream in = Files.newInputStream(jar)) {
      Bundle bundle = bundles.get(jar);
      if (bundle == null) {
        bundles.put(jar, context.installBundle(jar.toUri().toString(), in));
      } else {
        bundle.stop();
        bundle.update(in);
      }
    }
  }

  private void uninstall(Path jar) throws BundleException {
    Bundle bundle = bundles.remove(jar);
    if (bundle != null) {
      bundle.uninstall();
      inform.accept(jar + ": removed " + bundle.getSymbolicName());
    }
  }

  /** Starts a bundle, unless it is a fragment, which cannot be. */
  static void start(Bundle bundle) throws BundleException {
    if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
      bundle.start();
    }
  }

  private void dropOldRevisions() {
    FrameworkWiring wiring =
        context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
    if (!wiring.getRemovalPendingBundles().isEmpty()) {
      Semaphore done = new Semaphore(0);
      wiring.refreshBundles(null, event -> done.release());
      done.acquireUninterruptibly();
    }
  }

  private void attempt(Path jar, Change change) {
    try {
      change.run();
    } catch (IOException e) {
      report(jar, "it is not a readable jar: " + e.getMessage());
    } catch (BundleException e) {
      Bundle bundle = bundles.get(jar);
      boolean unresolved = bundle != null && e.getType() == BundleException.RESOLVE_ERROR;
      report(
          jar,
          (unresolved
                  ? UnmetNeeds.ofBundle(context, requireNonNull(bundle))
                  : Optional.<String>empty())
              .orElse(e.getMessage() + (e.getCause() == null ? "" : " (" + e.getCause() + ")")));
    }
  }

  private void report(Path jar, String problem) {
    if (!problem.equals(problems.put(jar, problem))) {
      warn.accept(jar + ": " + problem);
    }
  }

  private interface Change {
    void run() throws IOException, BundleException;
  }
}
