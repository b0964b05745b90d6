package org.cplp.dispatch.internal.mission;

import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Says which leg each robot must drive before its next stop. The way to a charger may take a lift.
 */
public final class Missions {
  /** A robot whose plan lasts longer than this many typical moves is in no queue. */
  private static final double SOON_FREE = 25;

  private final Traffic traffic;
  private final double moveSeconds;
  private final ChargerQueues chargers;
  private final LiftQueues lifts;

  private Missions(Round round) {
    traffic = round.traffic();
    moveSeconds = round.windows().moveSeconds();
    Doorways doorways = new Doorways(traffic, moveSeconds);
    chargers = new ChargerQueues(round, doorways);
    lifts = new LiftQueues(traffic, moveSeconds, doorways);
  }

  /** Is empty if the site has neither lifts nor batteries. */
  public static Optional<Missions> of(Round round) {
    Network network = round.traffic().network();
    return network.roadmap().facilities().lifts().isEmpty()
            && network.fleet().types().values().stream().allMatch(type -> type.battery().isEmpty())
        ? Optional.empty()
        : Optional.of(new Missions(round));
  }

  /** Call this before the legs of each window are asked for. */
  public void beginWindow() {
    chargers.reorder();
    lifts.passTurns();
  }

  /**
   * Returns the leg that the agent must drive first, if any.
   *
   * @param task the one that it is on its way to
   * @param waitingPlace where it should wait before it goes on to the task's next stop
   */
  public Optional<Leg> legOf(
      int agent, @Nullable WaitingTask task, @Nullable Integer waitingPlace) {
    if (traffic.endTime(agent) > traffic.start() + SOON_FREE * moveSeconds) {
      cancel(agent);
      return Optional.empty();
    }
    List<Stop> stops = task == null ? List.of() : task.stopsLeft();
    Optional<Leg> leg = chargers.legOf(agent, stops);
    Optional<Integer> target =
        leg.isPresent()
            ? leg.get().stop().map(Stop::vertex)
            : Optional.ofNullable(waitingPlace)
                .or(() -> stops.stream().findFirst().map(Stop::vertex));
    if (target.isEmpty()) {
      lifts.cancel(agent);
      return leg;
    }
    return lifts
        .legOf(
            agent,
            traffic.vertexFor(agent, target.get()),
            task == null ? 0 : task.released() - task.rank())
        .or(() -> leg);
  }

  /** Takes the agent out of all queues. */
  public void cancel(int agent) {
    chargers.cancel(agent);
    lifts.cancel(agent);
  }
}
