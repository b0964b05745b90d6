package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command goes on while the process ends. Nothing that it then does may be seen. */
@DisabledOnOs(OS.WINDOWS)
class InterruptTest {
  private static final int TERMINATED = 128 + 15;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "demo --plan out/plan.json --html out/kept.txt, simulation.Simulator, false",
    "demo --plan out/plan.json --html out/kept.txt, simulation.Simulator, true",
    "bench --experiment paper --agents 5 --seeds 1 --output out, internal.Benchmarks, false",
    "serve --port 0 --data out/data, internal.LiveService, true"
  })
  @Timeout(120)
  void anInterruptIsTheLastThatIsSaidOrWritten(
      String command, String service, boolean afterServicesStop) throws Exception {
    Path plugins = Files.createDirectory(folder.resolve("plugins"));
    PluginJars.write(
        plugins.resolve("holder.jar"),
        HoldingActivator.class,
        "org.osgi.framework,org.osgi.framework.hooks.service,org.osgi.framework.launch");
    Path kept = Files.createDirectory(folder.resolve("out")).resolve("kept.txt");
    Files.writeString(kept, "earlier");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Path output = folder.resolve("output");
    Process process =
        new Product(folder)
            .command(
                command + " --plugins plugins",
                "-Djava.io.tmpdir=" + temporary,
                "-Dhold.at=org.cplp.api." + service,
                "-Dhold.longer=" + afterServicesStop)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      while (!Files.exists(folder.resolve("held"))) {
        assertTrue(process.isAlive(), Files.readString(output));
        Thread.sleep(20);
      }
      String before = Files.readString(output);
      process.toHandle().destroy();
      assertEquals(TERMINATED, process.waitFor());
      // The lines of serve begin with the date.
      assertEquals(
          "cplp: interrupted. No file is left half written; run the command again to start over.\n",
          Files.readString(output).substring(before.length()).replaceFirst("^\\d\\S+ ", ""));
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertEquals(List.of("kept.txt"), List.of(kept.getParent().toFile().list()));
    assertEquals("earlier", Files.readString(kept));
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }
}
