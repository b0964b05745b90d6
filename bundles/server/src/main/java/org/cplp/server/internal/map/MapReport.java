package org.cplp.server.internal.map;

import java.util.List;
import java.util.Map;

/**
 * What a change of the map would do.
 *
 * @param differences the first {@link #MAX_LISTED} of them
 * @param jobs by the id of each open job that it touches, what happens to that job
 * @param robots those that stand on, or are bound to drive, a part that changes, or are cut off
 * @param obstacles why the change cannot be made as things stand; empty if it can
 */
public record MapReport(
    List<String> differences,
    int differenceCount,
    Map<String, String> jobs,
    List<String> robots,
    List<String> obstacles) {
  public static final int MAX_LISTED = 5000;

  private static final int MAX_IN_SENTENCE = 10;
  private static final int MAX_PRINTED = 200;

  /** Returns the first few differences as one sentence. */
  public String summary() {
    return join(differences, differenceCount, MAX_IN_SENTENCE, "; ");
  }

  /** Returns the first few obstacles as one sentence. */
  public String refusal() {
    return join(obstacles, obstacles.size(), MAX_IN_SENTENCE, "; ");
  }

  /** Returns the differences, jobs and robots for a terminal, each on a new line. */
  String inLines() {
    return section("What differs", differences, differenceCount)
        + section(
            "Jobs that it touches",
            jobs.entrySet().stream().map(job -> job.getKey() + ": " + job.getValue()).toList(),
            jobs.size())
        + section("Robots that it touches", robots, robots.size());
  }

  private static String section(String heading, List<String> lines, int count) {
    return count == 0 ? "" : "\n" + heading + ":\n  " + join(lines, count, MAX_PRINTED, "\n  ");
  }

  private static String join(List<String> lines, int count, int most, String between) {
    return String.join(between, lines.subList(0, Math.min(most, lines.size())))
        + (count > most ? between + "and " + (count - most) + " more" : "");
  }
}
