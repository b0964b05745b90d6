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

/** Plug-ins compiled and bundled against the released API 1.0.0 run in today's product. */
@Timeout(240)
class ReleasedPluginsTest {
  private static final Path SOURCES = Path.of("src/test/released/plugins-1.0.0/org/cplp/released");
  private static final Path API = Product.ROOT.resolve("cnf/baseline/org.cplp.api-1.0.0.jar");

  @TempDir private static Path folder;
  private static Product cplp;

  @BeforeAll
  static void buildPlugins() throws Exception {
    cplp = new Product(folder);
    Path classes = Files.createDirectory(folder.resolve("classes"));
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
                API + File.pathSeparator + annotations));
    try (Stream<Path> sources = Files.list(SOURCES)) {
      sources.forEach(source -> arguments.add(source.toString()));
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    try (Builder bnd = new Builder()) {
      bnd.setClasspath(new File[] {classes.toFile(), API.toFile(), annotations.toFile()});
      bnd.setBundleSymbolicName("org.cplp.released");
      bnd.setPrivatePackage("org.cplp.released");
      bnd.build()
          .write(Files.createDirectory(folder.resolve("plugins")).resolve("released.jar").toFile());
      assertEquals(List.of(), bnd.getErrors());
    }
    Files.writeString(folder.resolve("floor.line"), "line 5");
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
