package org.cplp.orchestrator.internal.call;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/**
 * Asks the priority scheme about new tasks, and about all tasks when the scheme changes its mind.
 */
public final class Ranking {
  /** A burst of tasks is ranked over several calls, so that none is slow. */
  private static final int MOST_PER_CALL = 2000;

  private final SiteState state;
  private final SelectedServices services;
  private final TaskTable tasks;

  // The scheme that the ranks are from, once the tasks that are due have been asked about.
  private long schemeId = -1;
  private long version;

  private final Set<TaskEntry> due = new LinkedHashSet<>();

  /** New head starts. They take effect together, so that a policy need sort only once. */
  private final Map<TaskEntry, Double> answers = new LinkedHashMap<>();

  public Ranking(SiteState state) {
    this.state = state;
    services = state.services();
    tasks = state.tasks();
  }

  /** Has the scheme asked again about a task that has been amended. */
  public void askAgain(TaskEntry entry) {
    if (entry.isRanked()) {
      due.add(entry);
    }
  }

  /** Returns whether another scheme has taken over since the last call. */
  public boolean isOutdated() {
    return schemeId >= 0 && schemeId != services.idOf(ServiceKind.PRIORITY);
  }

  /** Returns whether the next call should come at once, to go on with the ranking. */
  public boolean hasWorkLeft() {
    return !due.isEmpty() || !tasks.unranked().isEmpty();
  }

  /** Does one call's share of the ranking, and returns whether any task's rank has changed. */
  public boolean update() {
    followScheme();
    if (!due.isEmpty()) {
      List<TaskEntry> again = due.stream().limit(MOST_PER_CALL).toList();
      ask(again, answers::put);
      again.forEach(due::remove);
    }
    if (!tasks.unranked().isEmpty()) {
      ask(tasks.unranked().first(MOST_PER_CALL), tasks::rank);
    }
    if (answers.isEmpty() || !due.isEmpty()) {
      return false;
    }
    answers.entrySet().removeIf(answer -> answer.getKey().headStart() == answer.getValue());
    boolean changed = !answers.isEmpty();
    answers.forEach(tasks::rankAgain);
    answers.clear();
    return changed;
  }

  /**
   * A scheme whose version changes all the time must still get its turn, so a pass is finished
   * first.
   */
  private void followScheme() {
    long id = services.idOf(ServiceKind.PRIORITY);
    if (id < 0 || tasks.waitingCount() == 0 || (id == schemeId && !answers.isEmpty())) {
      return;
    }
    long latest = services.call(ServiceKind.PRIORITY, TaskPriority.class, TaskPriority::version);
    if (id != schemeId || latest != version) {
      schemeId = id;
      version = latest;
      answers.clear();
      tasks.all().forEach(this::askAgain);
    }
  }

  private void ask(List<TaskEntry> batch, BiConsumer<TaskEntry, Double> receiver) {
    if (batch.isEmpty()) {
      return;
    }
    Network network = state.map().network();
    double[] headStarts =
        services.call(
            ServiceKind.PRIORITY,
            TaskPriority.class,
            scheme -> {
              double[] seconds = new double[batch.size()];
              Arrays.setAll(seconds, i -> scheme.headStart(batch.get(i).task(), network));
              return seconds;
            });
    for (int i = 0; i < headStarts.length; i++) {
      if (!Double.isFinite(headStarts[i])) {
        throw new ProviderFault(
            ServiceKind.PRIORITY,
            "gave task " + batch.get(i).number() + " a head start of " + headStarts[i],
            null);
      }
      receiver.accept(batch.get(i), headStarts[i]);
    }
  }
}
