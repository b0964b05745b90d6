package org.cplp.cli.internal;

import java.nio.file.Path;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for reading an instance. */
final class InputOptions {
  @Option(
      names = "--radius",
      paramLabel = "METRES",
      description = "Radius of the robots (default: the file's, else 1).")
  private @Nullable Double radius;

  @Option(
      names = "--speed",
      paramLabel = "M/S",
      description = "Speed of the robots (default: the file's, else 1).")
  private @Nullable Double speed;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of files that are not Unicode, such as windows-1252.")
  private @Nullable String encoding;

  Instance read(Platform platform, Path file) {
    return platform.service(Formats.class).readInstance(file, toReadOptions());
  }

  ReadOptions toReadOptions() {
    return ReadOptions.NONE
        .with(ReadOptions.RADIUS, radius)
        .with(ReadOptions.SPEED, speed)
        .with(ReadOptions.ENCODING, encoding);
  }
}
