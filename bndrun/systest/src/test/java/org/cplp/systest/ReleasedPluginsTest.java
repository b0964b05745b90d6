package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.osgi.Builder;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.component.annotations.Component;

/** Plug-ins compiled and bundled against each released API run in today's product. */
@Timeout(240)
class ReleasedPluginsTest {
  private static final Path RELEASED = Path.of("src/test/released");

  @TempDir private static Path folder;
  private static Product cplp;

  @BeforeAll
  static void buildPlugins() throws Exception {
    cplp = new Product(folder);
    build("1.0.0", Files.createDirectory(folder.resolve("plugins")).resolve("released.jar"));
    build("1.1.0", Files.createDirectory(folder.resolve("later")).resolve("later.jar"));
    Files.writeString(folder.resolve("floor.line"), "line 5");
  }

  private static void build(String version, Path jar) throws Exception {
    Path api = Product.ROOT.resolve("cnf/baseline/org.cplp.api-" + version + ".jar");
    Path classes = Files.createDirectory(folder.resolve("classes-" + version));
    Path annotations =
        Path.of(Component.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-nowarn",
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                api + File.pathSeparator + annotations));
    try (Stream<Path> sources =
        Files.list(RELEASED.resolve("plugins-" + version + "/org/cplp/released"))) {
      sources.forEach(source -> arguments.add(source.toString()));
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    try (Builder bnd = new Builder()) {
      bnd.setClasspath(new File[] {classes.toFile(), api.toFile(), annotations.toFile()});
      bnd.setBundleSymbolicName("org.cplp.released");
      bnd.setBundleVersion(version);
      bnd.setPrivatePackage("org.cplp.released");
      bnd.build().write(jar.toFile());
      assertEquals(List.of(), bnd.getErrors());
    }
  }

  @Test
  void everyServiceThatCameWithTheSecondReleaseIsCalledAndNoneIsSetAside() throws Exception {
    Files.writeString(
        folder.resolve("typed.json"),
        """
        {"format": "cplp-instance/2",
         "types": {"cart": {"battery": {"range": 100, "chargeSeconds": 10}}},
         "graph": {"directed": false, "links": [{"source": "a", "target": "b"}],
           "nodes": [{"id": "a", "pos": [0, 0], "charger": true}, {"id": "b", "pos": [5, 0]}]},
         "doors": [{"id": "gate", "links": [["a", "b"]]}],
         "agent_start": {"r": "a"}, "agents": {"r": {"type": "cart"}}, "tasks": [["b", 0]]}
        """);
    Product.Result run = cplp.run("run typed.json --plugins later").expect(0);
    assertFalse(run.err().contains("warning"), run.err());
    for (String kind : List.of("dispatch", "guidance", "improver", "charging")) {
      assertTrue(run.out().contains("called: " + kind), kind + " was not called: " + run.out());
    }
    Files.copy(folder.resolve("plugins/released.jar"), folder.resolve("later/released.jar"));
    try (Service service =
        new Service(
            cplp.command(
                "serve typed.json --port 0 --data typed --plugins later --broker instant://here --devices open://here"))) {
      assertTrue(service.greeting().contains("called: devices"), service.greeting());
    }
  }

  @Test
  void everyPlanningServiceIsCalledAndNoneIsSetAside() throws Exception {
    cplp.run("generate --agents 20 --jobs --duration 100 --output site.json").expect(0);
    Product.Result run = cplp.run("run site.json --plugins plugins --plan plan.json").expect(0);
    assertFalse(run.err().contains("warning"), run.err());
    for (String kind :
        List.of(
            "priority",
            "assignment",
            "prioritized-planner",
            "short-planner",
            "clearing-planner",
            "precompute")) {
      assertTrue(run.out().contains("called: " + kind), kind + " was not called: " + run.out());
    }
    assertTrue(run.out().contains("embedder: completed at vertex 1"), run.out());
    cplp.run("verify site.json plan.json").expect(0);
  }

  @Test
  void theImporterReadsAMapOnWhichTheDriverMovesARobot() throws Exception {
    try (Service service =
        new Service(
            cplp.command(
                "serve floor.line --radius 1 --port 0 --plugins plugins --broker instant://here"))) {
      assertTrue(service.greeting().contains("called: importer"), service.greeting());
      service.await("/api/status", "'completed':1,");
    }
  }
}
