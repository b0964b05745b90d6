package org.cplp.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.InvalidInputException;

/** The one place where files become text: size limit, byte-order marks and encodings. */
public final class TextFile {
  private static final String LIMIT_PROPERTY = "cplp.maxFileMB";
  private static final int DEFAULT_LIMIT_MB = 256;

  /** The bytes, the decoder's characters and the text are all held at once. */
  private static final int BYTES_PER_BYTE = 5;

  private static final Pattern XML_ENCODING =
      Pattern.compile("^<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.:-]+)[\"']");

  private TextFile() {}

  public static byte[] bytesOf(Path file) {
    int limitMb = Math.min(2000, Integer.getInteger(LIMIT_PROPERTY, DEFAULT_LIMIT_MB));
    if (Files.isDirectory(file)) {
      throw new InvalidInputException("this is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= limitMb << 20) {
        HeapLimit.check("reading the file", (double) BYTES_PER_BYTE * Files.size(file));
      }
      byte[] bytes = Files.size(file) > limitMb << 20 ? new byte[0] : in.readNBytes(limitMb << 20);
      if (in.read() >= 0) {
        throw new InvalidInputException(
            "the file is over the size limit of "
                + limitMb
                + " MB; raise it with JAVA_OPTS=-D"
                + LIMIT_PROPERTY
                + "=N");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(
          "there is no such file; check the name"
              + (file.isAbsolute()
                  ? ""
                  : ", which is looked for from " + Path.of("").toAbsolutePath()),
          e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(
          "permission to read it is denied; change that, or use a copy", e);
    } catch (IOException e) {
      throw new InvalidInputException("it cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Decodes a file; {@code fallback} names the encoding to use where it is not UTF-8 and marks
   * none.
   */
  static String decode(byte[] bytes, Supplier<Optional<String>> fallback) {
    String head = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
    Optional<Charset> marked = markedCharset(head);
    if (marked.isPresent()) {
      return decode(bytes, marked.get());
    }
    Matcher declaration = XML_ENCODING.matcher(head);
    // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
    if (declaration.find() && !declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return decode(bytes, charset(declaration.group(1)));
    }
    // This is far quicker than a strict decoder, and marks each fault with the same character.
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    try {
      return decode(bytes, UTF_8);
    } catch (InvalidInputException notUtf8) {
      return decode(bytes, charset(fallback.get().orElseThrow(() -> notUtf8)));
    }
  }

  /** Returns whether any accented letter is valid UTF-8, as in a file that is only damaged. */
  static boolean holdsUtf8(byte[] bytes) {
    return new String(bytes, UTF_8)
        .chars()
        .anyMatch(
            c ->
                c > 0x7f
                    && c != 0xfffd
                    && Character.isLetter(c)
                    && Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN);
  }

  /**
   * Without a mark, wide encodings show by the zero bytes around a first character that is ASCII.
   */
  private static Optional<Charset> markedCharset(String head) {
    if (head.startsWith("\0\0")) {
      return Optional.of(charset("UTF-32BE"));
    }
    if (head.startsWith("\0\0", 2) && (head.startsWith("\u00ff\u00fe") || head.charAt(1) == 0)) {
      return Optional.of(charset("UTF-32LE"));
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\0", 1)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (head.startsWith("\u00fe\u00ff") || head.startsWith("\0")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? Optional.of(UTF_8) : Optional.empty();
  }

  private static String decode(byte[] bytes, Charset charset) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(in).toString();
      return text.startsWith("\ufeff") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      long line =
          1 + new String(bytes, 0, in.position(), charset).chars().filter(c -> c == '\n').count();
      throw new InvalidInputException(
          "line "
              + line
              + ": the text is not valid "
              + charset.name()
              + "; save the file as UTF-8, or name its encoding, as in --encoding windows-1252 (encoding in a request)",
          e);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException("the encoding \"" + name + "\" is unknown", e);
    }
  }
}
