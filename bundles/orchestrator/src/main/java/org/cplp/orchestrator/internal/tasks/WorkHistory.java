package org.cplp.orchestrator.internal.tasks;

import java.util.Arrays;

/** Where a site's recent tasks began, and how many tasks each agent has completed. */
public final class WorkHistory {
  private int prioritized = -1;
  private static final int REMEMBERED = 4096;

  private final int[] vertices = new int[REMEMBERED];
  private long released;
  private long[] completed = {};

  void released(int firstVertex) {
    vertices[(int) (released++ % REMEMBERED)] = firstVertex;
  }

  void completed(int agent) {
    completed = agent < completed.length ? completed : Arrays.copyOf(completed, 2 * agent + 1);
    completed[agent]++;
  }

  /** Returns the first stops of the latest tasks, newest first. */
  public int[] recentVertices() {
    int[] recent = new int[(int) Math.min(released, REMEMBERED)];
    Arrays.setAll(recent, age -> vertices[(int) ((released - 1 - age) % REMEMBERED)]);
    return recent;
  }

  public long completedBy(int agent) {
    return agent < completed.length ? completed[agent] : 0;
  }

  /** Returns the number of the task that a policy last prioritized, or -1. */
  public int prioritized() {
    return prioritized;
  }

  public void setPrioritized(int task) {
    prioritized = task;
  }
}
