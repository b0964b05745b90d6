package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.header.Parameters;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundles as shipped, in containers that know nothing of the launcher. */
class ContainerTest {
  private static final Path CONTAINERS = Path.of("target/containers").toAbsolutePath();
  private static final Path DEPLOY = Product.ROOT.resolve("bndrun/deploy/target");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"org.apache.felix.framework", "org.eclipse.osgi"})
  void theBundlesInTheIndexPlanInABareFramework(String framework) throws Exception {
    Path index = DEPLOY.resolve("repository/index.xml");
    List<String> command =
        new ArrayList<>(
            List.of(
                Product.JAVA,
                "-cp",
                CONTAINERS.resolve(framework + ".jar")
                    + File.pathSeparator
                    + Path.of("target/test-classes").toAbsolutePath(),
                BareFramework.class.getName()));
    Pattern.compile("name=\"url\" value=\"([^\"]+\\.jar)\"")
        .matcher(Files.readString(index))
        .results()
        .forEach(url -> command.add(index.toUri().resolve(url.group(1)).toString()));
    command.add(Product.example("embedding").toUri().toString());
    String out =
        new Product(folder)
            .run(new ProcessBuilder(command).directory(folder.toFile()))
            .expect(0)
            .out();
    assertTrue(
        out.contains("running in " + framework)
            && out.contains("task 0 is completed")
            && out.contains("task 1 is completed"),
        out);
  }

  @Test
  @EnabledForJreRange(
      maxVersion = 23,
      disabledReason = "Karaf 4.4 needs the security manager, which Java 24 removed")
  void theKarafArchivePlansFromKarafsConsole() throws Exception {
    Product cplp = new Product(folder);
    cplp.run("generate --agents 6 --duration 100 --output site.json").expect(0);
    try (Console console = startKaraf(unpackKaraf("cplp.kar"))) {
      console.repeatUntil(
          "cplp:load '" + folder.resolve("site.json") + "'", "6 agents and 30 tasks");
      console.repeatUntil("cplp:switch priority deadline", "priority is now deadline");
      console.repeatUntil("cplp:services", "\\* priority +deadline");
      console.type("cplp:submit v1 v2");
      console.type("cplp:start 100");
      console.repeatUntil("cplp:status", "31 completed");
      console.type("system:shutdown -f");
    }
  }

  @Test
  @Timeout(240)
  @EnabledForJreRange(
      maxVersion = 23,
      disabledReason = "Karaf 4.4 needs the security manager, which Java 24 removed")
  void theLiveServiceRunsInKarafAndFollowsItsConfiguration() throws Exception {
    new Product(folder).run("generate --agents 6 --duration 100 --output site.json").expect(0);
    Files.writeString(folder.resolve("token"), Service.TOKEN);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path karaf = unpackKaraf("cplp-live.kar");
    // Should the web server start before it has its configuration, it still keeps to loopback.
    String address =
        "\norg.apache.felix.http.host = 127.0.0.1\norg.osgi.service.http.port = " + port + "\n";
    Files.writeString(karaf.resolve("etc/custom.properties"), address, StandardOpenOption.APPEND);
    Files.writeString(karaf.resolve("etc/org.apache.felix.http.cfg"), address);
    Path configuration = karaf.resolve("etc/org.cplp.server.cfg");
    Files.writeString(
        configuration,
        "map = "
            + folder.resolve("site.json")
            + "\ndata = "
            + folder.resolve("data")
            + "\ntoken-file = "
            + folder.resolve("token")
            + "\ntime-scale = 50\n");
    String url = "http://127.0.0.1:" + port;
    try (Console console = startKaraf(karaf)) {
      awaitReply(url + "/api/status", "\"completed\":30,");
      awaitReply(url + "/", "<title>CPLP</title>");
      Files.writeString(configuration, Files.readString(configuration).replace("= 50", "= 7"));
      awaitReply(url + "/api/status", "\"timeScale\":7.0");
      awaitReply(url + "/api/status", "\"completed\":30,");
      console.type("system:shutdown -f");
    }
  }

  @Test
  void theJarCarriesWhatTheResolverFindsThatTheLiveServiceNeeds() throws IOException {
    Properties jar = bndrun("cplp.bndrun");
    Set<String> resolved = names(bndrun("serve.bndrun").getProperty("-runbundles"));
    resolved.removeAll(names(jar.getProperty("-runbundles")));
    assertEquals(
        resolved,
        names(
            jar.getProperty("serve.bundles")
                .replace("${driver.bundles}", jar.getProperty("driver.bundles"))));
  }

  private static Properties bndrun(String name) throws IOException {
    Properties properties = new Properties();
    properties.load(
        new StringReader(Files.readString(Product.ROOT.resolve("bndrun").resolve(name))));
    return properties;
  }

  private static Set<String> names(String bundles) {
    return new TreeSet<>(new Parameters(bundles).keySet());
  }

  private static void awaitReply(String url, String text) throws InterruptedException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .header("Authorization", "Bearer " + Service.TOKEN)
            // Jetty restarts for its configuration, and may leave a connection unanswered.
            .timeout(Duration.ofSeconds(10))
            .build();
    while (!client
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(HttpResponse::body)
        .exceptionally(notYet -> "")
        .join()
        .contains(text)) {
      Thread.sleep(200);
    }
  }

  private Path unpackKaraf(String archive) throws Exception {
    Path karaf = Files.createDirectory(folder.resolve("karaf"));
    new Product(folder)
        .run(
            new ProcessBuilder(
                "tar",
                "xzf",
                CONTAINERS.resolve("apache-karaf.tar.gz").toString(),
                "--strip-components=1",
                "-C",
                karaf.toString()))
        .expect(0);
    keepOffTheNetwork(karaf.resolve("etc"));
    Files.copy(DEPLOY.resolve(archive), karaf.resolve("deploy").resolve(archive));
    return karaf;
  }

  private Console startKaraf(Path karaf) throws IOException {
    ProcessBuilder start = new ProcessBuilder(karaf.resolve("bin/karaf").toString());
    start
        .environment()
        .putAll(Map.of("KARAF_EXEC", "exec", "JAVA_HOME", System.getProperty("java.home")));
    return new Console(start, folder.resolve("transcript"));
  }

  /** No SSH, no JMX, no shutdown port, and no remote repository. */
  private static void keepOffTheNetwork(Path etc) throws IOException {
    Path features = etc.resolve("org.apache.karaf.features.cfg");
    Files.writeString(
        features, Files.readString(features).replaceAll("(?m)^\\s*(ssh|management)/.*\\R", ""));
    assertFalse(
        Files.readString(features).contains("ssh/")
            || Files.readString(features).contains("management/"));
    Files.writeString(
        etc.resolve("org.apache.karaf.shell.cfg"),
        "\nsshHost = 127.0.0.1\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        etc.resolve("custom.properties"),
        "\nkaraf.shutdown.port = -1\nkaraf.delay.console = true\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        etc.resolve("org.ops4j.pax.url.mvn.cfg"),
        "\norg.ops4j.pax.url.mvn.offline = true\norg.ops4j.pax.url.mvn.localRepository = ${karaf.data}/maven\n",
        StandardOpenOption.APPEND);
  }
}
