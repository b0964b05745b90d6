package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the built product as a user would, in a folder of the test's own. */
final class Product {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
  static final String VERSION = System.getProperty("cplp.version");
  static final Path JAR = ROOT.resolve("bndrun/target/cplp.jar");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  record Result(int exit, String out, String err) {
    Result expect(int code) {
      assertEquals(code, exit, out + err);
      assertFalse(err.contains("\tat "), err);
      return this;
    }

    JsonObject json() {
      return JsonParser.parseString(out).getAsJsonObject();
    }
  }

  private final Path folder;

  Product(Path folder) {
    this.folder = folder;
  }

  static Path example(String name) {
    return ROOT.resolve("examples/" + name + "/target/" + name + "-1.0.0.jar");
  }

  /** Arguments are separated by spaces. */
  ProcessBuilder command(String arguments, String... javaOptions) {
    List<String> words =
        new ArrayList<>(
            List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:CICompilerCount=1", "-XX:+UseSerialGC"));
    if (Runtime.version().feature() >= 24) {
      // As the launcher does.
      words.addAll(
          List.of("--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"));
    }
    words.addAll(List.of(javaOptions));
    if (!words.contains("-jar")) {
      words.addAll(ClassArchive.OPTIONS);
      words.addAll(List.of("-jar", JAR.toString()));
    }
    words.addAll(List.of(arguments.split(" ", -1)));
    return new ProcessBuilder(words).directory(folder.toFile());
  }

  Result run(String arguments, String... javaOptions) throws IOException, InterruptedException {
    return run(command(arguments, javaOptions));
  }

  Result run(ProcessBuilder command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("cplp", ".out");
    Path err = Files.createTempFile("cplp", ".err");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(180, TimeUnit.SECONDS), "it hangs");
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
