package org.cplp.launcher;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.zip.ZipFile;
import javax.xml.parsers.SAXParserFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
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

  private final StorageFolder storage;
  private final Properties launch = new Properties();
  private final Framework framework;
  private volatile boolean ending;

  private Main(ZipFile jar, StorageFolder storage) throws IOException {
    this.storage = storage;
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
    framework =
        ServiceLoader.load(ConnectFrameworkFactory.class)
            .iterator()
            .next()
            .newFramework(properties, new JoinedBundles(jar));
  }

  public static void main(String[] arguments) throws Exception {
    StorageFolder storage;
    try {
      storage = new StorageFolder();
    } catch (IOException e) {
      System.err.println(
          "cplp: no folder can be made in "
              + System.getProperty("java.io.tmpdir")
              + "; name another place for temporary files, as in JAVA_OPTS=-Djava.io.tmpdir=/var/tmp");
      System.exit(FAILED);
      return;
    }
    File jar = new File(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    int exitCode = FAILED;
    try {
      exitCode = new Main(new ZipFile(jar), storage).run(arguments);
    } catch (BundleException e) {
      System.err.println("cplp: " + jar + " did not start: " + e.getMessage());
    } catch (RuntimeException | Error e) {
      // Left to itself, Java would wait for the framework's threads.
      System.err.println("cplp: internal error; please report it with what follows");
      e.printStackTrace(System.err);
    }
    System.exit(exitCode);
  }

  private int run(String[] arguments) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "cplp-stop"));
    framework.start();
    storage.clearStale();
    BundleContext context = framework.getBundleContext();
    startBundles(context);
    Thread watcher = new Thread(this::exitWithFramework, "cplp-framework");
    watcher.setDaemon(true);
    watcher.start();
    ServiceReference<?>[] found =
        context.getAllServiceReferences(ToIntFunction.class.getName(), COMMAND_LINE);
    if (found == null) {
      throw new BundleException("it has no command line; build it again");
    }
    @SuppressWarnings("unchecked") // The property marks this one service.
    ToIntFunction<String[]> commandLine = (ToIntFunction<String[]>) context.getService(found[0]);
    return commandLine.applyAsInt(arguments);
  }

  private void startBundles(BundleContext context) throws BundleException {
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
  private void exitWithFramework() {
    try {
      framework.waitForStop(0);
      if (!ending) {
        System.exit(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void stop() {
    ending = true;
    try {
      framework.stop();
      framework.waitForStop(STOP_MILLIS);
    } catch (BundleException | InterruptedException e) {
      System.err.println("cplp: the framework did not stop cleanly: " + e);
    }
    storage.delete();
  }
}
