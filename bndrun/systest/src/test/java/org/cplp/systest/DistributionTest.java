package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked elsewhere; and what the launchers say of tools that will not do. */
@Timeout(240)
class DistributionTest {
  private static final String NAME = "cplp-" + Product.VERSION;

  @TempDir private static Path temporary;
  private static Path home;
  private static Product shell;

  @BeforeAll
  static void unpack() throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my tools"));
    home = folder.resolve(NAME);
    shell = new Product(folder);
    shell
        .run(
            new ProcessBuilder(
                "tar",
                "xzf",
                Product.ROOT.resolve("bndrun/dist/target/" + NAME + ".tar.gz").toString(),
                "-C",
                folder.toString()))
        .expect(0);
  }

  @Test
  void everyCommandRunsWithNothingButTheModulesOfAJre() throws Exception {
    for (String command :
        List.of(
            "demo",
            "run examples/site.json --task-file examples/jobs.csv --delay 1",
            "run examples/site.json --plan plan.json",
            "verify examples/site.json plan.json",
            "generate --agents 3",
            "import examples/virtual-robots/bridge.lif.json --radius 0.5",
            "inspect examples/site.json",
            "services",
            "bench examples/site.json --variant priority=deadline",
            "shell examples/site.json",
            "completion",
            "help run")) {
      assertFalse(shell.run(cplp(command)).expect(0).out().isEmpty(), command);
    }
    try (Service service = new Service(cplp("serve examples/site.json --port 0 --time-scale 50"))) {
      service.await("/api/status", "'completed':8,");
    }
  }

  @Test
  void theLauncherArchivesTheClassesOnceAndRunsWithoutThemToo() throws Exception {
    String loading = "-Xlog:class+load";
    // Java 17 archives only its own classes for a jar whose path has a space, as this one's has.
    String archived = "javax.xml.parsers.SAXParserFactory source: shared objects file";
    assertTrue(version(loading).contains(archived));
    File[] made = temporary.resolve("my caches/cplp").toFile().listFiles();
    assertEquals(1, made.length);
    long madeAt = made[0].lastModified();
    assertTrue(version(loading + " -XX:+UseParallelGC").contains(archived));
    assertTrue(version(loading + " -XX:TieredStopAtLevel=4").contains(archived));
    assertEquals(madeAt, made[0].lastModified());

    for (String cache : List.of("", home.resolve("LICENSE/no folder").toString())) {
      ProcessBuilder command = cplp("--version");
      command.environment().putAll(Map.of("CPLP_CACHE", cache, "JAVA_OPTS", loading));
      Product.Result result = shell.run(command).expect(0);
      assertTrue(result.out().contains("javax.xml.parsers.SAXParserFactory source: jrt:"), cache);
      assertEquals("", result.err());
    }
  }

  private static String version(String javaOptions) throws Exception {
    ProcessBuilder command = cplp("--version");
    command.environment().put("JAVA_OPTS", javaOptions);
    return shell.run(command).expect(0).out();
  }

  @Test
  void itHoldsWhatIntegratorsAndPlugInAuthorsNeed() throws Exception {
    for (String file :
        List.of(
            "bin/cplp.cmd",
            "osgi/cplp.kar",
            "osgi/repository/index.xml",
            "LICENSE",
            "NOTICE",
            "docs/getting-started.md")) {
      assertTrue(Files.size(home.resolve(file)) > 0, file);
    }
    assertTrue(Files.readString(home.resolve("licenses/THIRD-PARTY.txt")).contains("jts-core"));
    for (Map.Entry<String, String> kind : Map.of("sources", "java", "javadoc", "html").entrySet()) {
      try (ZipFile jar =
          new ZipFile(
              home.resolve("api/org.cplp.api-" + Product.VERSION + "-" + kind.getKey() + ".jar")
                  .toFile())) {
        assertNotNull(jar.getEntry("org/cplp/api/site/Site." + kind.getValue()));
      }
    }
    String complete =
        ". completion/cplp.bash; COMP_LINE='cplp run --prof'; COMP_WORDS=(cplp run --prof); COMP_CWORD=2; _complete_cplp; echo \"${COMPREPLY[@]}\"";
    assertEquals(
        "--profile",
        shell
            .run(new ProcessBuilder("bash", "-c", complete).directory(home.toFile()))
            .out()
            .strip());
  }

  @ParameterizedTest
  @CsvSource({
    "'', Java was not found in JAVA_HOME",
    "1.8.0_392-b08, Java 8 is too old",
    "11.0.21+9, Java 11 is too old"
  })
  void aMissingOrOldJavaGetsAPlainMessage(String version, String message, @TempDir Path jdk)
      throws Exception {
    if (!version.isEmpty()) {
      script(jdk.resolve("bin/java"), "echo 'openjdk full version \"" + version + "\"' >&2");
    }
    ProcessBuilder command = cplp("demo");
    command.environment().put("JAVA_HOME", jdk.toString());
    assertTrue(shell.run(command).expect(1).err().startsWith("cplp: " + message));
  }

  @Test
  void anOldMavenGetsAPlainMessageFromTheLauncherInTheSourceTree(@TempDir Path tree)
      throws Exception {
    String shared = "bndrun/dist/bin/launch.sh";
    Files.createDirectories(tree.resolve(shared).getParent());
    Files.copy(Product.ROOT.resolve(shared), tree.resolve(shared));
    script(tree.resolve("tools/mvn"), "echo 'Apache Maven 3.6.3'");
    ProcessBuilder command =
        new ProcessBuilder(
            "sh", Files.copy(Product.ROOT.resolve("cplp"), tree.resolve("cplp")).toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command
        .environment()
        .merge("PATH", tree.resolve("tools").toString(), (path, tools) -> tools + ":" + path);
    assertTrue(shell.run(command).expect(1).err().startsWith("cplp: Maven 3.6.3 is too old"));
  }

  private static ProcessBuilder cplp(String arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(home.resolve("bin/cplp").toString()),
                        Stream.of(arguments.split(" ", -1)))
                    .toList())
            .directory(home.toFile());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("XDG_CACHE_HOME", temporary.resolve("my caches").toString());
    command.environment().put("JAVA_OPTS", "--limit-modules java.se,jdk.unsupported,jdk.net");
    return command;
  }

  private static void script(Path file, String line) throws IOException {
    Files.createDirectories(file.getParent());
    Files.setPosixFilePermissions(
        Files.writeString(file, "#!/bin/sh\n" + line + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }
}
