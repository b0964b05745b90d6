package org.cplp.cli.internal.context;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Cuts a command off when the process is ended from outside, as by Ctrl-C. The command's thread
 * goes on while the services stop. So all that it prints or writes passes through here.
 */
public final class Interruption {
  private final Consumer<String> say;
  private final Set<Path> drafts = new HashSet<>();
  private String message =
      "interrupted. No file is left half written; run the command again to start over.";
  private Runnable closing = () -> {};
  private boolean isCommandOver;
  private volatile boolean hasHappened;

  Interruption(Consumer<String> say) {
    this.say = say;
  }

  public boolean hasHappened() {
    return hasHappened;
  }

  public synchronized void setMessage(String message) {
    this.message = message;
  }

  /** Has this run as the process ends, while the services are still there. */
  public synchronized void closeFirst(Runnable closing) {
    this.closing = closing;
  }

  /** From now on the end of the process interrupts nothing, and needs no message. */
  public synchronized void commandIsOver() {
    isCommandOver = true;
  }

  /** Is called as the process ends for any reason, before the services stop. */
  public void processEnds() {
    cutOff().run();
  }

  private synchronized Runnable cutOff() {
    if (!isCommandOver) {
      hasHappened = true;
      // Threads that lose their services would print stack traces.
      Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {});
      drafts.forEach(draft -> draft.toFile().delete());
      say.accept(message);
    }
    return closing;
  }

  /** Returns a stream that drops what is written after an interrupt. */
  public OutputStream guard(OutputStream stream) {
    // It takes no lock, so that a full pipe cannot hold up the interrupt.
    return new FilterOutputStream(stream) {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        if (!hasHappened) {
          out.write(bytes, from, count);
        }
      }
    };
  }

  public synchronized void createFolder(Path folder) throws IOException {
    check();
    Files.createDirectories(folder);
  }

  /** Creates a file that an interrupt deletes. */
  public synchronized OutputStream createDraft(Path draft) throws IOException {
    check();
    drafts.add(draft);
    return Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
  }

  /** Puts a finished draft in the target's place. */
  public synchronized void publish(Path draft, Path target) throws IOException {
    check();
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    drafts.remove(draft);
  }

  private void check() throws IOException {
    if (hasHappened) {
      throw new InterruptedIOException("the command was interrupted");
    }
  }
}
