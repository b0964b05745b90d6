package org.cplp.cli.internal.report;

import java.io.PrintWriter;

/** A one-line progress bar on standard error, drawn only on a terminal. */
public final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter err;
  private final String unit;
  private final int total;
  private final boolean visible = isTerminal();
  private long drawnAt = System.nanoTime() - REDRAW_NANOS;
  private int drawnLength;
  private int done;

  public ProgressBar(PrintWriter err, int total, String unit) {
    this.err = err;
    this.total = total;
    this.unit = unit;
    draw();
  }

  public void advance() {
    done++;
    draw();
  }

  /** Erases the bar; the next advance draws it again. */
  @Override
  public void close() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
      err.flush();
      drawnLength = 0;
    }
  }

  private void draw() {
    if (visible && total > 0 && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      int filled = (int) Math.min(WIDTH, (long) WIDTH * done / total);
      String line =
          "["
              + "#".repeat(filled)
              + "-".repeat(WIDTH - filled)
              + "] "
              + done
              + "/"
              + total
              + " "
              + unit;
      drawnLength = line.length();
      err.print("\r" + line);
      err.flush();
    }
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private static boolean isTerminal() {
    return Boolean.getBoolean("cplp.terminal");
  }
}
