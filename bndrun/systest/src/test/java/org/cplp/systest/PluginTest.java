package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
  @TempDir private Path folder;
  private Path plugins;
  private Product cplp;

  @BeforeEach
  void setUp() throws IOException {
    cplp = new Product(folder);
    plugins = Files.createDirectory(folder.resolve("plugins"));
  }

  @ParameterizedTest
  @CsvSource({
    "priority-scheme, shortest",
    "assignment, nearest-free",
    "dispatch-policy, return-home",
    "planner, psipp"
  })
  void anExampleTakesOverAndChangesTheResult(String example, String name) throws Exception {
    Files.copy(Product.example(example), plugins.resolve("example.jar"));
    assertTrue(
        cplp.run("services --plugins plugins")
            .expect(0)
            .out()
            .lines()
            .anyMatch(line -> line.startsWith("*") && line.contains(name)));
    Product.Result with = cplp.run("demo --json --plugins plugins").expect(0);
    assertFalse(with.err().contains("warning"), with.err());
    assertTrue(
        with.err()
            .matches("(?s).*example.jar: installed .* which provides \\S+ \"" + name + "\".*"),
        with.err());
    assertNotEquals(
        cplp.run("demo --json").expect(0).json().get("serviceMean"),
        with.json().get("serviceMean"));
  }

  @Test
  void theEmbeddingExampleRunsItsOwnSite() throws Exception {
    Files.copy(Product.example("embedding"), plugins.resolve("depot.jar"));
    String out = cplp.run("services --plugins plugins").expect(0).out();
    assertTrue(
        out.contains("depot: task 0 is completed")
            && out.contains("depot: task 1 is completed")
            && out.contains("siding"),
        out);
  }

  @Test
  void theBundlesInTheExecutableJarKeepTheirIdentityAndCanBeUpdated() throws Exception {
    Files.copy(
        Product.ROOT.resolve(
            "bundles/priority/target/org.cplp.priority-" + Product.VERSION + ".jar"),
        folder.resolve("update.jar"));
    PluginJars.write(
        plugins.resolve("updater.jar"),
        UpdatingActivator.class,
        "org.cplp.api.site,org.osgi.framework");
    assertEquals(
        List.of("the API is in org.cplp.api", "new classes: true", "internals are hidden"),
        cplp.run("demo --plugins plugins --priority oldest")
            .expect(0)
            .out()
            .lines()
            .limit(3)
            .toList());
  }

  @Test
  void jarsThatCannotRunAreReportedWithWhatTheyLack() throws Exception {
    Files.writeString(plugins.resolve("text.jar"), "not a zip");
    PluginJars.write(plugins.resolve("plain.jar"), Map.of());
    PluginJars.write(
        plugins.resolve("needy.jar"),
        Map.of(
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            "needy",
            "Import-Package",
            "org.cplp.api.model,com.acme.absent"));
    String err = cplp.run("services --plugins plugins").expect(0).err();
    assertTrue(err.contains("text.jar: it is not a readable jar"), err);
    assertTrue(
        err.contains("plain.jar: it is not a bundle: its manifest lacks Bundle-SymbolicName"), err);
    assertTrue(
        err.contains("needy.jar: it does not resolve; it lacks (package=com.acme.absent)"), err);
  }

  @Test
  void theShellFollowsJarsThatAreDroppedReplacedAndRemoved() throws Exception {
    cplp.run("generate --agents 5 --duration 2000 --output site.json").expect(0);
    try (Console shell =
        new Console(
            cplp.command("shell site.json --plugins plugins"), folder.resolve("transcript"))) {
      shell.type("start 50");
      shell.repeatUntil("services", "\\* priority +urgent");
      Files.copy(Product.example("priority-scheme"), plugins.resolve("mine.jar"));
      shell.repeatUntil("services", "\\* priority +shortest");
      Files.copy(
          Product.example("planner"),
          plugins.resolve("mine.jar"),
          StandardCopyOption.REPLACE_EXISTING);
      shell.repeatUntil("services", "\\* short-planner +psipp(?s:.*)\\* priority +urgent");
      Files.delete(plugins.resolve("mine.jar"));
      shell.repeatUntil("services", "\\* short-planner +sipp");
      shell.repeatUntil("status", " [1-9]\\d* completed");
    }
  }

  @Test
  void aComponentOfNoKnownKindGetsAWarning() throws Exception {
    Path jar = Files.copy(Product.example("priority-scheme"), plugins.resolve("odd.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> components = Files.list(zip.getPath("OSGI-INF"))) {
      Path component = components.findFirst().orElseThrow();
      Files.writeString(
          component,
          Files.readString(component)
              .replace("org.cplp.api.planning.TaskPriority", "java.lang.Object"));
    }
    assertTrue(
        cplp.run("services --plugins plugins")
            .expect(0)
            .err()
            .contains("provides no kind of service that CPLP knows"));
  }
}
