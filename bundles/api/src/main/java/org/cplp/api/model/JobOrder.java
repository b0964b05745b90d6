package org.cplp.api.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Checks the {@link Task#after} of a list of tasks. */
public final class JobOrder {
  private static final int MAX_NAMED = 6;

  private final List<? extends Task> tasks;
  private final IntFunction<String> place;
  private final Map<String, Integer> indexOfId = new HashMap<>();
  private final List<Integer> order = new ArrayList<>();
  private final BitSet begun = new BitSet();
  private final BitSet placed = new BitSet();
  private final Deque<Integer> path = new ArrayDeque<>();
  private final Deque<Iterator<String>> unvisited = new ArrayDeque<>();

  private JobOrder(List<? extends Task> tasks, IntFunction<String> place) {
    this.tasks = tasks;
    this.place = place;
    for (int index = 0; index < tasks.size(); index++) {
      indexOfId.put(tasks.get(index).id(), index);
    }
  }

  /**
   * Returns the indices of the tasks, each after those that it waits for, and otherwise in order.
   *
   * @param isKnown whether an id that is not in the list names a job all the same
   * @param place names the task with an index, for a complaint
   * @throws InvalidInputException for an unknown id, or jobs that wait for each other
   */
  public static List<Integer> of(
      List<? extends Task> tasks, Predicate<String> isKnown, IntFunction<String> place) {
    JobOrder sorter = new JobOrder(tasks, place);
    for (int index = 0; index < tasks.size(); index++) {
      for (String id : tasks.get(index).after()) {
        if (!sorter.indexOfId.containsKey(id) && !isKnown.test(id)) {
          throw new InvalidInputException(
              place.apply(index) + ": \"after\" names \"" + id + "\", but no job has that id");
        }
      }
    }
    IntStream.range(0, tasks.size()).forEach(sorter::placeWithPredecessors);
    return sorter.order;
  }

  /** A chain may be as long as the list, so this keeps its own stack. */
  private void placeWithPredecessors(int first) {
    enter(first);
    while (!path.isEmpty()) {
      if (unvisited.getLast().hasNext()) {
        enter(indexOfId.getOrDefault(unvisited.getLast().next(), -1));
      } else {
        unvisited.removeLast();
        placed.set(path.getLast());
        order.add(path.removeLast());
      }
    }
  }

  private void enter(int index) {
    if (index < 0 || placed.get(index)) {
      return;
    }
    if (begun.get(index)) {
      List<String> cycle =
          path.stream()
              .dropWhile(other -> other != index)
              .map(other -> '"' + tasks.get(other).id() + '"')
              .toList();
      throw new InvalidInputException(
          place.apply(index)
              + ": \"after\" makes a cycle, so the job could never begin: "
              + String.join(" after ", cycle.subList(0, Math.min(MAX_NAMED, cycle.size())))
              + (cycle.size() > MAX_NAMED ? " after ... after " : " after ")
              + cycle.get(0));
    }
    begun.set(index);
    path.addLast(index);
    unvisited.addLast(tasks.get(index).after().iterator());
  }
}
