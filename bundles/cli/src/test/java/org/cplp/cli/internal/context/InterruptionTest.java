package org.cplp.cli.internal.context;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
  private final List<String> heard = new ArrayList<>();
  private final Interruption interruption = new Interruption(heard::add);
  private final Thread.UncaughtExceptionHandler handler =
      Thread.getDefaultUncaughtExceptionHandler();
  @TempDir private Path folder;

  @AfterEach
  void restoreTheHandler() {
    Thread.setDefaultUncaughtExceptionHandler(handler);
  }

  @Test
  void aFileThatIsBeingWrittenGoesAndTheEarlierOneStays() throws IOException {
    Path target = Files.writeString(folder.resolve("plan.json"), "earlier");
    Path draft = folder.resolve("draft");
    interruption.createDraft(draft).close();
    interruption.processEnds();
    assertFalse(Files.exists(draft));
    assertThrows(IOException.class, () -> interruption.publish(draft, target));
    assertThrows(IOException.class, () -> interruption.createDraft(draft));
    assertThrows(IOException.class, () -> interruption.createFolder(folder.resolve("out")));
    assertEquals(List.of("plan.json"), List.of(folder.toFile().list()));
    assertEquals("earlier", Files.readString(target));
  }

  @Test
  void aStreamKeepsOnlyWhatCameBefore() throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    OutputStream guarded = interruption.guard(kept);
    guarded.write('a');
    interruption.processEnds();
    guarded.write('b');
    guarded.write("cd".getBytes(UTF_8));
    assertEquals("a", kept.toString(UTF_8));
  }

  @Test
  void theMessageComesBeforeTheClosing() {
    interruption.setMessage("stopping");
    interruption.closeFirst(() -> heard.add("closed"));
    interruption.processEnds();
    assertEquals(List.of("stopping", "closed"), heard);
  }

  @Test
  void aCommandThatIsOverIsClosedWithoutAWord() {
    interruption.closeFirst(() -> heard.add("closed"));
    interruption.commandIsOver();
    interruption.processEnds();
    assertEquals(List.of("closed"), heard);
  }
}
