package org.cplp.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.cplp.api.model.InvalidInputException;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.Interruption;
import org.jspecify.annotations.Nullable;

/** Writes files that appear whole or not at all. */
public final class OutputFile {
  /** Produces a file's text. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile() {}

  /** Refuses, before any work is done, outputs that cannot be written or would replace an input. */
  public static void check(List<Path> inputs, @Nullable Path... outputs) {
    Set<Path> taken =
        inputs.stream().map(OutputFile::resolve).collect(Collectors.toCollection(HashSet::new));
    for (Path output : outputs) {
      if (output == null || isStream(output)) {
        continue;
      }
      Path folder = resolve(output).getParent();
      if (folder == null || Files.isDirectory(output)) {
        throw cannotWrite(output, "it is a folder; name a file");
      }
      if (!Files.isDirectory(folder)) {
        throw cannotWrite(
            output, "the folder " + folder + " does not exist; create it, or choose another");
      }
      if (!Files.isWritable(folder)) {
        throw cannotWrite(
            output, "permission to write in " + folder + " is denied; choose another folder");
      }
      if (!taken.add(resolve(output))) {
        throw cannotWrite(output, "this command already reads or writes it; choose another name");
      }
    }
  }

  /** Writes to the file, or to standard output if none is named. */
  public static void writeOrPrint(CommandContext cli, @Nullable Path output, Content content) {
    try {
      if (output == null) {
        content.writeTo(cli.out());
      } else {
        write(cli, output, content);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void createFolder(CommandContext cli, Path folder) {
    try {
      cli.interruption().createFolder(folder);
    } catch (IOException e) {
      throw cannotWrite(
          folder,
          Files.exists(folder)
              ? "it is a file; name a folder"
              : "the folder cannot be created; choose one that you may write in");
    }
  }

  public static void write(CommandContext cli, Path output, Content content) {
    try {
      if (isStream(output)) {
        writeAndClose(cli.interruption().guard(Files.newOutputStream(output)), content);
      } else {
        replace(cli.interruption(), resolve(output), content);
      }
    } catch (IOException e) {
      String cause =
          e instanceof FileSystemException failure
              ? Objects.requireNonNullElse(failure.getReason(), e.getClass().getSimpleName())
              : e.getMessage();
      throw cannotWrite(output, cause + "; mend that, or choose another place");
    }
  }

  private static void replace(Interruption interruption, Path target, Content content)
      throws IOException {
    String name = ".cplp-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    Path partial = target.resolveSibling(name);

    try {
      writeAndClose(interruption.createDraft(partial), content);
      interruption.publish(partial, target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void writeAndClose(OutputStream stream, Content content) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8.newEncoder()))) {
      content.writeTo(out);
    }
  }

  /** A device or a pipe must be written to, not replaced. */
  private static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private static Path resolve(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notThereYet) {
      return path.toAbsolutePath().normalize();
    }
  }

  private static InvalidInputException cannotWrite(Path output, String cause) {
    return new InvalidInputException(output + ": cannot be written: " + cause);
  }
}
