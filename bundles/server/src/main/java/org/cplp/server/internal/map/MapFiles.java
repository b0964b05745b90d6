package org.cplp.server.internal.map;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.store.StoreException;

/** Reads maps that come as bytes, and writes maps as the text that is stored. */
public record MapFiles(InternalFormats formats, Path folder) {
  private static final String TEMPORARY = "cplp-transfer-";

  /** Returns the roadmap and the fleet as an instance file. */
  public String write(Instance map) {
    return write(map, new StringWriter()).toString();
  }

  /** Returns the characters of that file, without holding it. */
  long length(Instance map) {
    return write(map, new CountingWriter()).count;
  }

  private <W extends Writer> W write(Instance map, W out) {
    try {
      formats.writeInstance(new Instance(map.roadmap(), map.fleet(), List.of(), List.of()), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out;
  }

  private static final class CountingWriter extends Writer {
    private long count;

    @Override
    public void write(char[] text, int start, int length) {
      count += length;
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  public Instance read(String text) {
    return readMap(text.getBytes(StandardCharsets.UTF_8), ReadOptions.NONE);
  }

  /** Returns an empty file in the data folder, for the caller to delete. */
  public Path newTemporaryFile() throws IOException {
    return Files.createTempFile(folder, TEMPORARY, ".tmp");
  }

  /** Deletes the temporary files that a killed process has left. */
  public void clearTemporaryFiles() {
    try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, TEMPORARY + "*.tmp*")) {
      for (Path file : left) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new StoreException(e);
    }
  }

  /** Readers take a file, whose name would mean nothing to the user. */
  public Instance readMap(byte[] content, ReadOptions options) {
    try {
      Path file = newTemporaryFile();
      UnaryOperator<String> renamed = message -> message.replace(file.toString(), "the map");
      try {
        Files.write(file, content);
        return formats.readInstance(
            file,
            options
                .with(ReadOptions.STANDALONE, true)
                .warningTo(warning -> options.warnings().accept(renamed.apply(warning))));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(renamed.apply(String.valueOf(e.getMessage())), e);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new StoreException(e);
    }
  }
}
