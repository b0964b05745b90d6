package org.cplp.dispatch.internal.dense;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.jspecify.annotations.Nullable;

/** Changes between whole tasks and windows, as traffic gets dense or thins out. */
public final class MethodChoice {
  private final Round round;
  private final Traffic traffic;

  /** Present while traffic is dense. */
  private Optional<WindowPhases> windows = Optional.empty();

  // The last network that was looked at, and whether windows suit it.
  private @Nullable Network judged;
  private boolean suitsWindows;

  public MethodChoice(Round round) {
    this.round = round;
    traffic = round.traffic();
  }

  /** Returns the phases for dense traffic, if they were last chosen. */
  public Optional<WindowPhases> windows() {
    return windows;
  }

  public int underWayCount() {
    return windows.map(WindowPhases::count).orElse(0);
  }

  /**
   * Chooses for this call. When windows end, their tasks wait again.
   *
   * @param leftStanding hears of each agent that windows have left wherever it was
   */
  public Optional<WindowPhases> choose(Backlog backlog, Call call, IntConsumer leftStanding) {
    int demand =
        Math.min(
            traffic.agentCount(), traffic.agentCount() - round.availableCount() + backlog.demand());
    boolean dense =
        Density.isDense(demand, traffic, windows.isPresent())
            && (underWayCount() > 0 || !backlog.isEmpty())
            && round.windows().whyNot().isEmpty()
            && windowsSuit();
    if (dense && windows.isEmpty()) {
      windows = Optional.of(new WindowPhases(round));
    } else if (!dense && windows.isPresent()) {
      WindowPhases left = windows.get();
      windows = Optional.empty();
      for (WaitingTask task : left.tasks()) {
        left.drop(task);
        call.changes().taskChanged(task);
      }
      round.windows().end();
      IntStream.range(0, traffic.agentCount()).forEach(leftStanding);
    }
    return windows;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean windowsSuit() {
    if (judged != traffic.network()) {
      judged = traffic.network();
      suitsWindows = WindowPhases.suit(judged);
    }
    return suitsWindows;
  }
}
