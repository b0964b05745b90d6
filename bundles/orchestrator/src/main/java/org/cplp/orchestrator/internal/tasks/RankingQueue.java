package org.cplp.orchestrator.internal.tasks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The waiting tasks that the priority scheme has not been asked about yet. */
public final class RankingQueue {
  /** A burst of releases is ranked over several calls, so that none is slow. */
  private static final int MAX_PER_CALL = 2000;

  private final Set<TaskEntry> entries = new LinkedHashSet<>();

  void add(TaskEntry entry) {
    if (!entry.ranked) {
      entries.add(entry);
    }
  }

  void remove(TaskEntry entry) {
    entries.remove(entry);
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Takes the tasks to be ranked in this call. */
  public List<TaskEntry> takeBatch() {
    List<TaskEntry> batch = new ArrayList<>();
    for (Iterator<TaskEntry> oldestFirst = entries.iterator();
        batch.size() < MAX_PER_CALL && oldestFirst.hasNext(); ) {
      TaskEntry entry = oldestFirst.next();
      oldestFirst.remove();
      if (entry.needsPlanning()) {
        batch.add(entry);
      }
    }
    return batch;
  }
}
