package org.cplp.cli.internal;

/** What the process returns. */
final class ExitCode {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private ExitCode() {}
}
