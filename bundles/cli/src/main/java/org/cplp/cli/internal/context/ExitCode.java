package org.cplp.cli.internal.context;

/** What the process returns. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INCOMPLETE = 3;

  private ExitCode() {}
}
