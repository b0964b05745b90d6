package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A process that a test types commands into. */
final class Console implements AutoCloseable {
  private final Process process;
  private final Path transcript;

  Console(ProcessBuilder command, Path transcript) throws IOException {
    this.transcript = transcript;
    process = command.redirectErrorStream(true).redirectOutput(transcript.toFile()).start();
  }

  /** Types the command, and again every second, until what is printed from now on matches. */
  void repeatUntil(String command, String pattern) throws IOException, InterruptedException {
    int from = text().length();
    for (int polls = 0; !Pattern.compile(pattern).matcher(text().substring(from)).find(); polls++) {
      assertTrue(polls < 1200 && process.isAlive(), "never saw " + pattern + " in:\n" + text());
      if (polls % 10 == 0) {
        type(command);
      }
      Thread.sleep(100);
    }
  }

  void type(String command) throws IOException {
    process.getOutputStream().write((command + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
  }

  private String text() throws IOException {
    return new String(Files.readAllBytes(transcript), UTF_8);
  }
}
