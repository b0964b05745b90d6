package org.cplp.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cplp.api.model.InvalidInputException;

/** Reads a token or a password that a user has saved as one line. */
final class SecretFile {
  private static final int MAX_BYTES = 1 << 16;

  private SecretFile() {}

  /** Returns the line without its ending. Spaces are kept, since they may belong to a password. */
  static String read(Path file) {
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
      if (line.isEmpty()
          || bytes.length > MAX_BYTES
          || line.chars().anyMatch(Character::isISOControl)) {
        throw new InvalidInputException(file + ": it must hold one line of text, and nothing else");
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
