package org.cplp.api.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cplp.api.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkAndALineEndAreNoPartOfTheSecret(String encoding) throws IOException {
    assertEquals(" sécret ", read("\uFEFF sécret \r\n".getBytes(encoding)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "secret\nmore", "s\0e\0c\0"})
  void anythingButOneLineIsRefusedWithoutBeingShown(String text) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(text.getBytes(UTF_8))).getMessage();
    assertEquals(
        folder.resolve("key") + ": it must hold one line of text, and nothing else", message);
  }

  private String read(byte[] content) throws IOException {
    return SecretFile.read(Files.write(folder.resolve("key"), content));
  }

  @Test
  void tokensMayHaveNames() throws IOException {
    Path file = folder.resolve("tokens");
    Files.writeString(file, "Day shift: one:1\r\n\r\n two:2 \r\n");
    assertEquals(
        Map.of("Day shift", "one:1", SecretFile.UNNAMED, "two:2"), SecretFile.readTokens(file));
    Files.writeString(file, "one\ntwo\n");
    assertThrows(InvalidInputException.class, () -> SecretFile.readTokens(file));
  }
}
