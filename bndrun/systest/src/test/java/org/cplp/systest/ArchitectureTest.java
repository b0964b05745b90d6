package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.header.Parameters;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the built bundles to dependencies that point one way. */
class ArchitectureTest {
  /** A bundle may use the services of those before it. */
  private static final List<String> BUNDLES =
      List.of(
          "api",
          "precompute",
          "planner.sipp",
          "planner.ccbs",
          "planner.clearing",
          "priority",
          "assignment",
          "dispatch",
          "planner.improve",
          "planner.window",
          "guidance",
          "charging",
          "importers",
          "vda5050",
          "control",
          "orchestrator",
          "web",
          "formats",
          "simulation",
          "bench",
          "server",
          "shell",
          "cli");

  /** A package of the API may use those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "model",
          "motion",
          "planning",
          "execution",
          "dispatch",
          "site",
          "simulation",
          "io",
          "driver",
          "internal");

  /** Drivers plug in from above: the control bundle works with none, and knows none. */
  private static final Set<String> DRIVERS =
      Set.of("org.cplp.api.driver.RobotDriver", "org.cplp.api.driver.ResourceDriver");

  @Test
  void everyBundleHasItsPlace() throws IOException {
    try (Stream<Path> modules = Files.list(Product.ROOT.resolve("bundles"))) {
      assertEquals(
          new TreeSet<>(BUNDLES),
          modules
              .filter(module -> Files.exists(module.resolve("pom.xml")))
              .map(module -> module.getFileName().toString())
              .filter(name -> !Set.of("fixtures", "testkit", "runs", "itest").contains(name))
              .collect(Collectors.toSet()));
    }
  }

  @Test
  void bundlesMeetInTheApiAlone() throws IOException {
    for (String bundle : BUNDLES.subList(1, BUNDLES.size())) {
      assertEquals(
          "",
          header(bundle, "Export-Package")
              + header(bundle, "Require-Bundle")
              + header(bundle, "DynamicImport-Package"),
          bundle);
      List<String> imports =
          new Parameters(header(bundle, "Import-Package"))
              .keySet().stream().filter(name -> name.startsWith("org.cplp.")).toList();
      assertTrue(
          !imports.isEmpty() && imports.stream().allMatch(name -> name.startsWith("org.cplp.api.")),
          bundle + " imports " + imports);
    }
  }

  @Test
  void aBundleUsesOnlyTheServicesOfEarlierOnes() throws IOException {
    int uses = 0;
    for (String user : BUNDLES) {
      for (String provider : BUNDLES) {
        Set<String> shared = services(user, "Require-Capability");
        shared.retainAll(services(provider, "Provide-Capability"));
        shared.removeAll(DRIVERS);
        assertTrue(
            shared.isEmpty() || BUNDLES.indexOf(provider) <= BUNDLES.indexOf(user),
            user + " uses " + shared + " of " + provider);
        uses += shared.size();
      }
    }
    assertTrue(uses > 0);
  }

  @Test
  void aPackageOfTheApiUsesOnlyEarlierOnes() {
    Map<String, Set<String>> uses = packageUses("api");
    assertFalse(uses.isEmpty());
    List<String> order = PACKAGES.stream().map(name -> "org.cplp.api." + name).toList();
    uses.forEach(
        (user, used) ->
            assertTrue(
                order.subList(0, order.indexOf(user)).containsAll(used), user + " uses " + used));
  }

  @Test
  void thePackagesOfABundleHaveNoCycle() {
    assertTrue(packageUses("orchestrator").size() > 5);
    for (String bundle : BUNDLES) {
      Map<String, Set<String>> left = packageUses(bundle);
      for (int round = left.size(); round > 0; round--) {
        Set<String> users = Set.copyOf(left.keySet());
        left.values().removeIf(used -> Collections.disjoint(used, users));
      }
      assertEquals(Map.of(), left, bundle);
    }
  }

  /** Returns, for each package of the bundle, the other packages of it that it uses. */
  private static Map<String, Set<String>> packageUses(String bundle) {
    StringWriter report = new StringWriter();
    ToolProvider.findFirst("jdeps")
        .orElseThrow()
        .run(
            new PrintWriter(report),
            new PrintWriter(report),
            "-verbose:package",
            jar(bundle).toString());
    String name = "(org\\.cplp\\." + Pattern.quote(bundle) + "\\.[\\w.]+)";
    return Pattern.compile(name + " +-> " + name + " ")
        .matcher(report.toString())
        .results()
        .collect(
            Collectors.groupingBy(
                use -> use.group(1), Collectors.mapping(use -> use.group(2), Collectors.toSet())));
  }

  /** Baselining lets a breaking change through once its package has a new major version. */
  @Test
  void everyExportedPackageIsVersionedAndHasNeverBeenBroken() throws IOException {
    Parameters exports = new Parameters(header("api", "Export-Package"));
    assertEquals(
        PACKAGES.stream().map(name -> "org.cplp.api." + name).collect(Collectors.toSet()),
        exports.keySet());
    exports.forEach(
        (name, attributes) ->
            assertTrue(
                String.valueOf(attributes.getVersion()).startsWith("1."),
                name + " has version " + attributes.getVersion()));
    assertEquals("status", exports.get("org.cplp.api.internal").get("mandatory:"));
  }

  private static Set<String> services(String bundle, String header) throws IOException {
    return Pattern.compile("org\\.cplp\\.api\\.\\w+\\.[A-Z]\\w+")
        .matcher(header(bundle, header))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String header(String bundle, String name) throws IOException {
    try (JarFile jar = new JarFile(jar(bundle).toFile())) {
      return Objects.requireNonNullElse(jar.getManifest().getMainAttributes().getValue(name), "");
    }
  }

  private static Path jar(String bundle) {
    return Product.ROOT.resolve(
        "bundles/" + bundle + "/target/org.cplp." + bundle + "-" + Product.VERSION + ".jar");
  }
}
