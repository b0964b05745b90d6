package org.cplp.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.zip.ZipFile;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.connect.ConnectFrameworkFactory;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** Starts Felix with the jar's bundles, and hands the arguments to the command line's service. */
public final class Main {
  private static final String COMMAND_LINE = "(cplp.main=true)";
  private static final String PARSER = SAXParserFactory.class.getName();
  private static final long STOP_MILLIS = 60_000;
  private static final int FAILED = 1;

  private final Properties launch = new Properties();

  /** What the end of the process has to do, in this order. */
  private final Deque<Runnable> closers = new ArrayDeque<>();

  private volatile boolean ending;

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    Main main = new Main();
    try {
      // There is one hook, since Java would run several in any order.
      Runtime.getRuntime().addShutdownHook(new Thread(main::end, "cplp-stop"));
    } catch (IllegalStateException endingAlready) {
      return;
    }
    int exitCode = main.run(arguments);
    // After a signal, the exit code is the signal's.
    if (!main.ending) {
      System.exit(exitCode);
    }
  }

  private int run(String[] arguments) throws Exception {
    File jar = new File(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try {
      return start(jar).map(commandLine -> commandLine.applyAsInt(arguments)).orElse(FAILED);
    } catch (BundleException e) {
      System.err.println("cplp: " + jar + " did not start: " + e.getMessage());
    } catch (RuntimeException | Error e) {
      // Left to itself, Java would wait for the framework's threads.
      if (!ending) {
        System.err.println("cplp: internal error; please report it with what follows");
        e.printStackTrace(System.err);
      }
    }
    return FAILED;
  }

  /** Returns the command line, if it is to run. An interrupt waits for this to finish. */
  private synchronized Optional<ToIntFunction<String[]>> start(File jar)
      throws IOException, BundleException, InvalidSyntaxException {
    if (ending) {
      return Optional.empty();
    }
    StorageFolder storage;
    try {
      storage = new StorageFolder();
    } catch (IOException e) {
      System.err.println(
          "cplp: no folder can be made in "
              + System.getProperty("java.io.tmpdir")
              + "; name another place for temporary files, as in JAVA_OPTS=-Djava.io.tmpdir=/var/tmp");
      return Optional.empty();
    }
    closers.push(storage::delete);
    Framework framework = newFramework(new ZipFile(jar), storage);
    closers.push(() -> stop(framework));
    framework.start();
    storage.clearStale();
    startBundles(framework);
    Thread watcher = new Thread(() -> exitWith(framework), "cplp-framework");
    watcher.setDaemon(true);
    watcher.start();
    BundleContext context = framework.getBundleContext();
    ServiceReference<?>[] found =
        context.getAllServiceReferences(ToIntFunction.class.getName(), COMMAND_LINE);
    if (found == null) {
      throw new BundleException("it has no command line; build it again");
    }
    @SuppressWarnings("unchecked") // The property marks this one service.
    ToIntFunction<String[]> commandLine = (ToIntFunction<String[]>) context.getService(found[0]);
    // The command is cut off first, or it would report the services that go away.
    closers.push((Runnable) commandLine);
    return ending ? Optional.empty() : Optional.of(commandLine);
  }

  private Framework newFramework(ZipFile jar, StorageFolder storage) throws IOException {
    try (InputStream in = jar.getInputStream(jar.getEntry(JarLayout.PROPERTIES))) {
      launch.load(in);
    }
    Map<String, String> properties = new HashMap<>();
    properties.put(Constants.FRAMEWORK_STORAGE, storage.path().toString());
    // Starting threads for the resolver takes longer than resolving.
    properties.put("felix.resolver.parallelism", "1");
    for (Properties source : List.of(launch, System.getProperties())) {
      for (String key : source.stringPropertyNames()) {
        properties.put(key, source.getProperty(key));
      }
    }
    return ServiceLoader.load(ConnectFrameworkFactory.class)
        .iterator()
        .next()
        .newFramework(properties, new JoinedBundles(jar));
  }

  private void startBundles(Framework framework) throws BundleException {
    BundleContext context = framework.getBundleContext();
    List<Bundle> bundles = new ArrayList<>();
    for (String name : launch.getProperty(JarLayout.BUNDLES).split(",", -1)) {
      bundles.add(context.installBundle(JoinedBundles.locationOf(name)));
    }
    ClassOwners.use(bundles);
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    // Otherwise Java searches all its modules for a parser, once for each component.
    Object usersParser =
        System.getProperties()
            .putIfAbsent(PARSER, SAXParserFactory.newDefaultInstance().getClass().getName());
    for (Bundle bundle : bundles) {
      bundle.start();
    }
    if (usersParser == null) {
      System.clearProperty(PARSER);
    }
  }

  /** The console's user can stop the framework. */
  private void exitWith(Framework framework) {
    try {
      framework.waitForStop(0);
      if (!ending) {
        System.exit(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void end() {
    ending = true;
    synchronized (this) {
      for (Runnable closer : closers) {
        try {
          closer.run();
        } catch (RuntimeException e) {
          reportUncleanStop(e);
        }
      }
    }
  }

  private static void reportUncleanStop(Exception e) {
    System.err.println("cplp: the framework did not stop cleanly: " + e);
  }

  private static void stop(Framework framework) {
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException | InterruptedException e) {
      reportUncleanStop(e);
    }
  }
}
