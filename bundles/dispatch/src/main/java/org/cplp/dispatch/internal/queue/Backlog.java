package org.cplp.dispatch.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TimeField;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that wait for an agent, filed so that a call looks only at those that a change may
 * affect. A task is bound to one agent, earmarked for a busy one, or unclaimed.
 */
public final class Backlog {
  /** How many of the highest and of the nearest tasks a free agent is offered. */
  private static final int HIGHEST = 4;

  private static final int NEAREST = 16;
  private static final int MAX_OFFER = 64;

  /** Where a task is filed. The task itself may have moved on by the time it is taken out. */
  private static final class Filing {
    final int boundAgent;
    final int vertex;
    int earmark = -1;

    Filing(WaitingTask task) {
      boundAgent = task.boundAgent();
      vertex = task.stopsLeft().get(0).vertex();
    }
  }

  private final Round round;
  private final NavigableMap<WaitingTask, Filing> all = new TreeMap<>(WaitingTask.BY_PRIORITY);
  private final NavigableSet<WaitingTask> unclaimed = newSet();
  private final NavigableSet<WaitingTask> unreviewed = newSet();
  private final Map<Integer, NavigableSet<WaitingTask>> unclaimedAt = new HashMap<>();
  private final Map<Integer, NavigableSet<WaitingTask>> boundTo = new HashMap<>();
  private final Map<Integer, WaitingTask> earmarks = new HashMap<>();
  private final Set<Integer> newlyFree = new LinkedHashSet<>();
  private int lastIdleAsked = -1;

  private final IntSupplier underWayCount;

  Backlog(Round round, IntSupplier underWayCount) {
    this.underWayCount = underWayCount;
    this.round = round;
  }

  void add(WaitingTask task) {
    all.put(task, new Filing(task));
    unreviewed.add(task);
    if (task.boundAgent() >= 0) {
      file(boundTo, task.boundAgent(), task);
    } else {
      unclaim(task);
    }
  }

  public void remove(WaitingTask task) {
    Filing filing = all.remove(task);
    if (filing != null) {
      unreviewed.remove(task);
      unfile(boundTo, filing.boundAgent, task);
      detach(task, filing);
    }
  }

  List<WaitingTask> all() {
    return List.copyOf(all.keySet());
  }

  public Optional<WaitingTask> highest() {
    return all.isEmpty() ? Optional.empty() : Optional.of(all.firstKey());
  }

  public boolean contains(WaitingTask task) {
    return all.containsKey(task);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  int unclaimedCount() {
    return unclaimed.size();
  }

  boolean hasUnreviewed() {
    return !unreviewed.isEmpty();
  }

  /** Returns the agents that have come free and have not been offered anything yet. */
  public Set<Integer> newlyFree() {
    return newlyFree;
  }

  boolean areAllAgentsBusy() {
    return round.availableCount() == 0
        && (round.nextPlanEnd() < Double.POSITIVE_INFINITY || underWayCount.getAsInt() > 0);
  }

  /** Returns how many agents the tasks could keep busy at once. */
  public int demand() {
    return boundTo.size() + unclaimed.size();
  }

  /** Returns whether no other task waits for the agent that this one is bound to. */
  boolean isOnlyOneBound(WaitingTask task) {
    return boundTo.getOrDefault(task.boundAgent(), Collections.emptyNavigableSet()).size() == 1;
  }

  @Nullable WaitingTask earmarkOf(int agent) {
    return earmarks.get(agent);
  }

  /** Lets the task wait for a busy agent, in place of any other that did. */
  void earmark(WaitingTask task, int agent) {
    Filing filing = requireNonNull(all.get(task));
    if (filing.boundAgent < 0) {
      Optional.ofNullable(earmarks.get(agent)).ifPresent(this::unclaim);
      detach(task, filing);
      filing.earmark = agent;
      earmarks.put(agent, task);
    }
  }

  /** Has the task that waited for the agent offered again. */
  public void offerEarmarked(int agent) {
    WaitingTask earmarked = earmarks.get(agent);
    if (earmarked != null) {
      unclaim(earmarked);
      review(earmarked);
    }
  }

  void unclaim(WaitingTask task) {
    Filing filing = requireNonNull(all.get(task));
    if (filing.boundAgent < 0) {
      dropEarmark(filing);
      if (unclaimed.add(task)) {
        file(unclaimedAt, filing.vertex, task);
      }
    }
  }

  /** Has the task offered again at the next call. */
  public void review(WaitingTask task) {
    if (all.containsKey(task)) {
      unreviewed.add(task);
    }
  }

  void sortAgain() {
    Map<WaitingTask, Filing> filings = new LinkedHashMap<>(all);
    all.clear();
    all.putAll(filings);
    sortAgain(unclaimed);
    sortAgain(unreviewed);
    unclaimedAt.values().forEach(Backlog::sortAgain);
    boundTo.values().forEach(Backlog::sortAgain);
  }

  /** Mends a set whose elements have changed their order. */
  public static <T> void sortAgain(NavigableSet<T> set) {
    List<T> elements = List.copyOf(set);
    set.clear();
    set.addAll(elements);
  }

  void reviewAll() {
    List.copyOf(earmarks.keySet()).forEach(this::offerEarmarked);
    unreviewed.addAll(all.keySet());
  }

  /** Returns the tasks that are new, and those that suit the agents that have come free. */
  NavigableSet<WaitingTask> takeOffer() {
    NavigableSet<WaitingTask> offer = newSet();
    // With few agents free, each task costs a search of much of the roadmap. With none there is
    // nothing to decide, and each agent will look for work as it comes free.
    if (areAllAgentsBusy()) {
      unreviewed.clear();
    }
    while (offer.size() < Math.min(MAX_OFFER / 2, HIGHEST * Math.max(1, round.availableCount()))
        && !unreviewed.isEmpty()) {
      offer.add(unreviewed.pollFirst());
    }
    Iterator<Integer> freed = newlyFree.iterator();
    boolean anyFreed = freed.hasNext();
    while (offer.size() < MAX_OFFER && freed.hasNext()) {
      addFor(freed.next(), offer);
      freed.remove();
    }
    if (!anyFreed && offer.isEmpty() && !unclaimed.isEmpty()) {
      // Some idle agent may have been offered only tasks that went to others.
      lastIdleAsked = round.nextAvailable(lastIdleAsked + 1);
      if (lastIdleAsked >= 0) {
        addFor(lastIdleAsked, offer);
      }
    }
    addFirst(unclaimed, HIGHEST, offer);
    return offer;
  }

  private void addFor(int agent, Set<WaitingTask> offer) {
    Optional.ofNullable(earmarks.get(agent)).ifPresent(offer::add);
    NavigableSet<WaitingTask> own = boundTo.getOrDefault(agent, Collections.emptyNavigableSet());
    addFirst(own, HIGHEST, offer);
    if (own.size() > HIGHEST) {
      round.carriedTasks().stream().filter(own::contains).forEach(offer::add);
    }
    if (unclaimed.size() <= NEAREST) {
      offer.addAll(unclaimed);
      return;
    }
    Network network = round.traffic().network();
    boolean isMixed = !network.fleet().types().isEmpty();
    TimeField around = round.traffic().travelTimes().from(round.traffic().endVertex(agent));
    for (int rank = 0, found = 0; found < NEAREST && around.nearest(rank) >= 0; rank++) {
      NavigableSet<WaitingTask> here =
          unclaimedAt.get(network.roadmap().siteVertex(around.nearest(rank)));
      if (here != null && isMixed) {
        List<WaitingTask> suitable =
            here.stream()
                .filter(task -> task.isWaiting() && round.canServe(agent, task))
                .limit(NEAREST - found)
                .toList();
        offer.addAll(suitable);
        found += suitable.size();
      } else if (here != null) {
        found += addFirst(here, NEAREST - found, offer);
      }
    }
  }

  private static int addFirst(NavigableSet<WaitingTask> tasks, int limit, Set<WaitingTask> offer) {
    int count = 0;
    for (Iterator<WaitingTask> highestFirst = tasks.iterator();
        count < limit && highestFirst.hasNext();
        count++) {
      offer.add(highestFirst.next());
    }
    return count;
  }

  private void detach(WaitingTask task, Filing filing) {
    dropEarmark(filing);
    if (unclaimed.remove(task)) {
      unfile(unclaimedAt, filing.vertex, task);
    }
  }

  private void dropEarmark(Filing filing) {
    earmarks.remove(filing.earmark);
    filing.earmark = -1;
  }

  private static void file(
      Map<Integer, NavigableSet<WaitingTask>> index, int key, WaitingTask task) {
    index.computeIfAbsent(key, absent -> newSet()).add(task);
  }

  private static void unfile(
      Map<Integer, NavigableSet<WaitingTask>> index, int key, WaitingTask task) {
    index.computeIfPresent(
        key, (present, tasks) -> tasks.remove(task) && tasks.isEmpty() ? null : tasks);
  }

  private static NavigableSet<WaitingTask> newSet() {
    return new TreeSet<>(WaitingTask.BY_PRIORITY);
  }
}
