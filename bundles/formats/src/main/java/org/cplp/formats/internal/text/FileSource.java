package org.cplp.formats.internal.text;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A file's text, and the warnings already given about it. */
public final class FileSource implements Source {
  private final Path path;
  private final ReadOptions options;
  private final String text;
  private final Set<String> warned = new LinkedHashSet<>();
  private @Nullable Node json;

  private FileSource(Path path, byte[] bytes, ReadOptions options, boolean isSheet) {
    this.path = path;
    this.options = options;
    text =
        TextFile.decode(
            bytes,
            () ->
                options
                    .text(ReadOptions.ENCODING)
                    .or(() -> isSheet ? excelEncoding(bytes) : Optional.empty()));
    if (text.isBlank()) {
      throw new InvalidInputException("the file is empty");
    }
  }

  public static <T> T read(Path file, ReadOptions options, Function<Source, T> reader) {
    return read(file, () -> new FileSource(file, TextFile.bytesOf(file), options, false), reader);
  }

  /** Reads a spreadsheet's CSV, which may be in the code page of Windows. */
  public static <T> T readSheet(
      Path name, Supplier<byte[]> bytes, ReadOptions options, Function<Source, T> reader) {
    return read(name, () -> new FileSource(name, bytes.get(), options, true), reader);
  }

  private static <T> T read(Path file, Supplier<FileSource> opening, Function<Source, T> reader) {
    try {
      FileSource source = opening.get();
      T content = reader.apply(source);
      if (source.isStrict() && !source.warned.isEmpty()) {
        throw new InvalidInputException(
            "--strict refuses it for these warnings:\n  " + String.join("\n  ", source.warned));
      }
      return content;
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public Optional<Node> json() {
    if (json == null && text.stripLeading().startsWith("{")) {
      json = JsonTree.parse(text);
    }
    return Optional.ofNullable(json);
  }

  @Override
  public ReadOptions options() {
    return options;
  }

  @Override
  public void warn(String message) {
    if (warned.add(message) && !isStrict()) {
      options.warnings().accept(path + ": " + message);
    }
  }

  @Override
  public <T> T readOther(Path file, Function<Source, T> reader) {
    if (options.text(ReadOptions.STANDALONE).isPresent()) {
      throw new InvalidInputException(
          "it needs a second file; make one file of the two with cplp import");
    }
    return read(file, options, reader);
  }

  private Optional<String> excelEncoding(byte[] bytes) {
    if (TextFile.holdsUtf8(bytes)) {
      return Optional.empty();
    }
    warn(
        "it is not UTF-8, so it is read as windows-1252, as Excel saves it in Western Europe and America; if letters look wrong, save it as \"CSV UTF-8\"");
    return Optional.of("windows-1252");
  }

  private boolean isStrict() {
    return options.text(ReadOptions.STRICT).isPresent();
  }
}
