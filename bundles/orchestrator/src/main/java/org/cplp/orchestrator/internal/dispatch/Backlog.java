package org.cplp.orchestrator.internal.dispatch;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.planning.TimeField;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that wait for an agent, filed so that a call looks only at those that a change may
 * affect. A task is pinned to an agent, earmarked for a busy one, or unclaimed.
 */
final class Backlog {
  /** How many of the highest and of the nearest tasks a free agent is offered. */
  private static final int HIGHEST = 4;

  private static final int NEAREST = 16;
  private static final int MAX_OFFER = 64;

  private final Workspace workspace;
  private final NavigableSet<TaskEntry> all = newSet();
  private final NavigableSet<TaskEntry> unclaimed = newSet();
  private final NavigableSet<TaskEntry> unreviewed = newSet();
  private final Map<Integer, NavigableSet<TaskEntry>> unclaimedAt = new HashMap<>();
  private final Map<Integer, NavigableSet<TaskEntry>> pinnedTo = new HashMap<>();
  private final Map<Integer, TaskEntry> earmarks = new HashMap<>();
  private int lastIdleAsked = -1;

  Backlog(Workspace workspace) {
    this.workspace = workspace;
  }

  void add(TaskEntry entry) {
    entry.earmark = -1;
    all.add(entry);
    unreviewed.add(entry);
    if (entry.boundAgent() >= 0) {
      file(pinnedTo, entry.boundAgent(), entry);
    } else {
      unclaim(entry);
    }
  }

  void remove(TaskEntry entry) {
    if (all.remove(entry)) {
      unreviewed.remove(entry);
      unfile(pinnedTo, entry.boundAgent(), entry);
      detach(entry);
    }
  }

  Optional<TaskEntry> highest() {
    return all.isEmpty() ? Optional.empty() : Optional.of(all.first());
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  int unclaimedCount() {
    return unclaimed.size();
  }

  boolean hasUnreviewed() {
    return !unreviewed.isEmpty();
  }

  @Nullable TaskEntry earmarkOf(int agent) {
    return earmarks.get(agent);
  }

  /** Lets the task wait for a busy agent, in place of any other that did. */
  void earmark(TaskEntry entry, int agent) {
    if (entry.boundAgent() < 0) {
      TaskEntry displaced = earmarks.get(agent);
      if (displaced != null) {
        unclaim(displaced);
      }
      detach(entry);
      entry.earmark = agent;
      earmarks.put(agent, entry);
    }
  }

  void unclaim(TaskEntry entry) {
    if (entry.boundAgent() < 0) {
      dropEarmark(entry);
      if (unclaimed.add(entry)) {
        file(unclaimedAt, entry.nextVertex(), entry);
      }
    }
  }

  /** Has the task offered again at the next call. */
  void review(TaskEntry entry) {
    unreviewed.add(entry);
  }

  /** Returns the tasks that are new, and those that suit the agents that have come free. */
  NavigableSet<TaskEntry> takeOffer() {
    NavigableSet<TaskEntry> offer = newSet();
    // With few agents free, each task costs a search of much of the roadmap; with none there is
    // nothing to decide, and each agent will look for work as it comes free.
    int available = workspace.freeAgents().availableCount();
    if (available == 0 && workspace.freeAgents().isAnyBusy()) {
      unreviewed.clear();
    }
    while (offer.size() < Math.min(MAX_OFFER / 2, HIGHEST * Math.max(1, available))
        && !unreviewed.isEmpty()) {
      offer.add(unreviewed.pollFirst());
    }
    Iterator<Integer> freed = workspace.freeAgents().newlyFree().iterator();
    boolean anyFreed = freed.hasNext();
    while (offer.size() < MAX_OFFER && freed.hasNext()) {
      addFor(freed.next(), offer);
      freed.remove();
    }
    if (!anyFreed && offer.isEmpty() && !unclaimed.isEmpty()) {
      // Some idle agent may have been offered only tasks that went to others.
      lastIdleAsked = workspace.freeAgents().nextAvailable(lastIdleAsked + 1);
      if (lastIdleAsked >= 0) {
        addFor(lastIdleAsked, offer);
      }
    }
    addFirst(unclaimed, HIGHEST, offer);
    return offer;
  }

  private void addFor(int agent, Set<TaskEntry> offer) {
    TaskEntry earmarked = earmarks.get(agent);
    if (earmarked != null) {
      offer.add(earmarked);
    }
    addFirst(pinnedTo.getOrDefault(agent, Collections.emptyNavigableSet()), HIGHEST, offer);
    if (unclaimed.size() <= NEAREST) {
      offer.addAll(unclaimed);
      return;
    }
    TimeField around = workspace.draft().travelTimes().from(workspace.draft().endVertex(agent));
    for (int rank = 0, found = 0; found < NEAREST && around.nearest(rank) >= 0; rank++) {
      NavigableSet<TaskEntry> here = unclaimedAt.get(around.nearest(rank));
      if (here != null) {
        found += addFirst(here, NEAREST - found, offer);
      }
    }
  }

  private static int addFirst(NavigableSet<TaskEntry> entries, int limit, Set<TaskEntry> offer) {
    int count = 0;
    for (Iterator<TaskEntry> highestFirst = entries.iterator();
        count < limit && highestFirst.hasNext();
        count++) {
      offer.add(highestFirst.next());
    }
    return count;
  }

  private void detach(TaskEntry entry) {
    dropEarmark(entry);
    if (unclaimed.remove(entry)) {
      unfile(unclaimedAt, entry.nextVertex(), entry);
    }
  }

  private void dropEarmark(TaskEntry entry) {
    if (entry.earmark >= 0) {
      earmarks.remove(entry.earmark);
      entry.earmark = -1;
    }
  }

  private static void file(Map<Integer, NavigableSet<TaskEntry>> index, int key, TaskEntry entry) {
    index.computeIfAbsent(key, absent -> newSet()).add(entry);
  }

  private static void unfile(
      Map<Integer, NavigableSet<TaskEntry>> index, int key, TaskEntry entry) {
    index.computeIfPresent(
        key, (present, entries) -> entries.remove(entry) && entries.isEmpty() ? null : entries);
  }

  private static NavigableSet<TaskEntry> newSet() {
    return new TreeSet<>(TaskEntry.BY_PRIORITY);
  }
}
