package org.cplp.api.internal;

import java.util.List;

/** Measurements to be shown on one page. */
public record Report(String title, List<Section> sections) {
  /** A table, with some words and the charts drawn from it. */
  public record Section(String title, List<String> notes, Table table, List<Chart> charts) {}

  /**
   * One column of a table against another: lines if {@code x} holds numbers, else bars.
   *
   * @param series the column whose values tell the lines or bars apart
   */
  public record Chart(String title, String x, String y, String series) {}
}
