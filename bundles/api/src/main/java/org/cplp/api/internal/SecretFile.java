package org.cplp.api.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cplp.api.model.InvalidInputException;

/** Reads a token or a password that a user has saved as one line. */
public final class SecretFile {
  /** The holder of a token that has no name. */
  public static final String UNNAMED = "operator";

  private static final int MAX_BYTES = 1 << 16;

  private SecretFile() {}

  /** Returns the line without its ending. Spaces are kept, since they may belong to a password. */
  public static String read(Path file) {
    String line = text(file);
    if (line.isEmpty() || line.chars().anyMatch(Character::isISOControl)) {
      throw notOneLine(file);
    }
    return line;
  }

  /** Returns tokens by their holders' names. A line is a name and a token, or a token alone. */
  public static Map<String, String> readTokens(Path file) {
    Map<String, String> tokens = new LinkedHashMap<>();
    for (String line :
        text(file).lines().map(String::strip).filter(line -> !line.isEmpty()).toList()) {
      int colon = line.lastIndexOf(": ");
      String name = colon < 0 ? UNNAMED : line.substring(0, colon).strip();
      if (tokens.put(name, line.substring(colon + 1).strip()) != null) {
        throw new InvalidInputException(
            file
                + ": it has two tokens for \""
                + name
                + "\"; write each line as NAME: TOKEN, with a name of its own");
      }
    }
    if (tokens.isEmpty()) {
      throw notOneLine(file);
    }
    return tokens;
  }

  private static InvalidInputException notOneLine(Path file) {
    return new InvalidInputException(file + ": it must hold one line of text, and nothing else");
  }

  private static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      // PowerShell saves UTF-16, with a byte-order mark.
      char mark = bytes.length < 2 ? '\0' : ByteBuffer.wrap(bytes).getChar();
      boolean wide = mark == 0xFEFF || mark == 0xFFFE;
      String line =
          (wide ? UTF_16 : UTF_8)
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString()
              .replaceAll("\\A\uFEFF?[\\r\\n]*|[\\r\\n]+\\z", "");
      if (bytes.length > MAX_BYTES) {
        throw notOneLine(file);
      }
      return line;
    } catch (CharacterCodingException e) {
      throw new InvalidInputException(file + ": it is not UTF-8; save it as that", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          file + ": it cannot be read; check the path and its permissions", e);
    }
  }
}
