package org.cplp.orchestrator.internal.call.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** The changes that the dispatch policy has not taken yet. */
public final class ChangeLog {
  private final TaskTable tasks;
  private final List<Consumer<ChangeListener>> changes = new ArrayList<>();
  private boolean followed;
  private boolean ranksChanged;

  public ChangeLog(TaskTable tasks) {
    this.tasks = tasks;
  }

  public void add(Consumer<ChangeListener> change) {
    changes.add(change);
  }

  public void ranksChanged() {
    ranksChanged = true;
  }

  /** Returns a change of ranks, then the changes to tasks, and then the others in their order. */
  public List<Consumer<ChangeListener>> take(Workspace workspace) {
    List<TaskEntry> changed = tasks.takeChanged();
    if (followed && changed.isEmpty() && changes.isEmpty() && !ranksChanged) {
      return List.of();
    }
    List<Consumer<ChangeListener>> taken = new ArrayList<>();
    if (ranksChanged) {
      taken.add(ChangeListener::ranksChanged);
    }
    ranksChanged = false;
    for (TaskEntry entry : followed ? changed : tasks.waiting()) {
      taken.add(listener -> listener.taskChanged(entry));
    }
    taken.addAll(changes);
    changes.clear();
    if (!followed) {
      IntStream.range(0, workspace.draft().agentCount())
          .filter(workspace.freeAgents()::isFree)
          .forEach(agent -> taken.add(listener -> listener.agentFreed(agent)));
    }
    followed = true;
    return taken;
  }

  /** A policy that never asks must not make the log grow. */
  public void dropUnlessFollowed() {
    if (!followed) {
      tasks.takeChanged();
      changes.clear();
    }
  }
}
