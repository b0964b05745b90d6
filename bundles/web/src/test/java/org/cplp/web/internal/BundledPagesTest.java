package org.cplp.web.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BundledPagesTest {
  private static final Path SOURCES = Path.of("src/main/resources/web");

  /** Only the packed bundle has these. */
  private static final Set<String> LIBRARIES = Set.of("lib/preact.module.js", "lib/chart.umd.js");

  @Test
  void everyFileThatAPageLoadsExistsAndEveryFileIsLoaded() throws IOException {
    Set<String> present = new TreeSet<>(LIBRARIES);
    try (Stream<Path> files = Files.walk(SOURCES)) {
      files
          .filter(file -> Files.isRegularFile(file) && !file.toString().endsWith(".d.ts"))
          .map(file -> SOURCES.relativize(file).toString().replace(File.separatorChar, '/'))
          .forEach(present::add);
    }
    assertEquals(
        present,
        present.stream()
            .filter(file -> file.endsWith(".html"))
            .flatMap(page -> new PageFiles(page, BundledPagesTest::read).all().keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  private static Optional<String> read(String path) {
    return LIBRARIES.contains(path) ? Optional.of("") : BundledPages.read(path);
  }
}
