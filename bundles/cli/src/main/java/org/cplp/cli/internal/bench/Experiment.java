package org.cplp.cli.internal.bench;

import org.cplp.api.internal.Report;

/** One part of a benchmark. */
public interface Experiment {
  /** Returns the name of its table's file. */
  String name();

  /** Returns how often {@link #run} reports progress, at most. */
  int steps();

  Report.Section run(Lab lab, Runnable progress);
}
