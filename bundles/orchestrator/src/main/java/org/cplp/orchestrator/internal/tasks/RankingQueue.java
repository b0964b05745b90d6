package org.cplp.orchestrator.internal.tasks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The waiting tasks that the priority scheme has not been asked about yet. */
public final class RankingQueue {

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

  /** Returns the oldest that need planning. They stay here until they are ranked. */
  public List<TaskEntry> first(int most) {
    List<TaskEntry> batch = new ArrayList<>();
    for (Iterator<TaskEntry> oldestFirst = entries.iterator();
        batch.size() < most && oldestFirst.hasNext(); ) {
      TaskEntry entry = oldestFirst.next();
      if (entry.needsPlanning()) {
        batch.add(entry);
      } else {
        oldestFirst.remove();
      }
    }
    return batch;
  }
}
