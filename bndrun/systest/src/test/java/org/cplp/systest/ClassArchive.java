package org.cplp.systest;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Archives the classes of one short-lived service, which shortens the tests' many starts. */
final class ClassArchive {
  /** The options that use the archive. */
  static final List<String> OPTIONS = make();

  private ClassArchive() {}

  private static List<String> make() {
    try {
      Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "classes");
      Path archive = folder.resolve("cplp.jsa");
      archive.toFile().deleteOnExit();
      Process service =
          new Product(folder)
              .command(
                  "serve --port 0",
                  "-XX:ArchiveClassesAtExit=" + archive,
                  "-jar",
                  Product.JAR.toString())
              .redirectErrorStream(true)
              .start();
      try (BufferedReader output = service.inputReader()) {
        for (String line = output.readLine(); line != null; line = output.readLine()) {
          if (line.startsWith("Serving on ")) {
            service.toHandle().destroy();
          }
        }
      }
      service.onExit().join();
      return Files.exists(archive) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
