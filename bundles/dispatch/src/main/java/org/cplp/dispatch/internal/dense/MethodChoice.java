package org.cplp.dispatch.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.jspecify.annotations.Nullable;

/** Changes between whole tasks and windows, as traffic gets dense or thins out. */
public final class MethodChoice {
  private static final PlanningMethod LIGHT_TRAFFIC =
      new PlanningMethod("whole-tasks", "traffic is light", List.of());

  private final Round round;
  private final Traffic traffic;

  /** Present while traffic is dense. */
  private Optional<WindowPhases> windows = Optional.empty();

  // The last network that was looked at, and why windows do not suit it.
  private @Nullable Network judged;
  private List<String> unfit = List.of();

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
    boolean busy =
        Density.isDense(demand, traffic, windows.isPresent())
            && (underWayCount() > 0 || !backlog.isEmpty());
    // Judging the roadmap reads all of it, which would slow the first call of a light site.
    List<String> obstacles = busy || judged != null ? whyNoWindows() : List.of();
    boolean dense = busy && obstacles.isEmpty();
    round.setMethod(dense ? inWindows() : inWholeTasks(busy, obstacles));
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

  private PlanningMethod inWindows() {
    List<PlanningMethod.Limit> limits =
        round.idle() == Idle.STAY
            ? List.of()
            : List.of(
                new PlanningMethod.Limit(
                    round.idle() == Idle.PARK ? "parking" : "spreading",
                    "in windows, idle robots move only to make way"));
    return new PlanningMethod("windows", "traffic is dense", limits);
  }

  private static PlanningMethod inWholeTasks(boolean busy, List<String> obstacles) {
    if (obstacles.isEmpty()) {
      return LIGHT_TRAFFIC;
    }
    return new PlanningMethod(
        LIGHT_TRAFFIC.name(),
        busy ? "windows are off at this site, although traffic is dense" : LIGHT_TRAFFIC.reason(),
        obstacles.stream().map(reason -> new PlanningMethod.Limit("windows", reason)).toList());
  }

  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  private List<String> whyNoWindows() {
    if (judged != traffic.network()) {
      judged = traffic.network();
      unfit = WindowPhases.whyUnfit(judged);
    }
    List<String> reasons = new ArrayList<>(round.windows().whyNot());
    reasons.addAll(unfit);
    return reasons;
  }
}
