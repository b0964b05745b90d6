package org.cplp.vda5050.internal.order;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.jspecify.annotations.Nullable;

/** Reads from a robot's state how far it has come, and believes only what fits its itinerary. */
final class StepsDone {
  /** How many loads the robot carried when a stop was released to it, if that is known. */
  private record LoadsBefore(long step, int task, OptionalInt count) {}

  private final Roadmap roadmap;
  private final double room;
  private @Nullable Itinerary known;
  private @Nullable LoadsBefore loadsBefore;

  /**
   * @param room the metres that a robot may be off its path
   */
  StepsDone(Roadmap roadmap, double room) {
    this.roadmap = roadmap;
    this.room = room;
  }

  Optional<Itinerary> itinerary() {
    return Optional.ofNullable(known);
  }

  /** Takes the latest itinerary, and the loads that the robot has now. */
  void follow(Itinerary itinerary, OptionalInt loads) {
    known = itinerary;
    Step last =
        itinerary.base().isEmpty() ? null : itinerary.base().get(itinerary.base().size() - 1);
    if (last == null || !movesLoad(last)) {
      loadsBefore = null;
    } else if (loadsBefore == null
        || loadsBefore.step() != itinerary.released() - 1
        || loadsBefore.task() != last.task()) {
      loadsBefore = new LoadsBefore(itinerary.released() - 1, last.task(), loads);
    }
  }

  /** Returns the step that begins at the last node reached. No sequence id gets past a stop. */
  long reached(VehicleState state, OrderId order) {
    long claimed = state.reached(order);
    if (known == null || claimed <= Math.max(known.done(), order.firstStep())) {
      return known == null ? order.firstStep() : claimed;
    }
    boolean fits =
        claimed <= known.released()
            && known.base().stream()
                .limit(claimed - known.done())
                .skip(Math.max(0, order.firstStep() - known.done()))
                .allMatch(Step::isMove)
            && roadmap.name(known.after(claimed).origin()).equals(state.lastNodeId())
            && isAlong(state, known.after(claimed));
    return fits ? claimed : order.firstStep();
  }

  /** Returns the steps done by the order. A pick or drop is done when its own state says so. */
  long byOrder(VehicleState state, OrderId order) {
    return Math.max(
        reached(state, order),
        stepsWith(VehicleState.FINISHED, state, order).map(step -> step + 1).max().orElse(0));
  }

  /** Returns whether the robot has got to the order's pick or drop, and that has failed. */
  boolean hasFailed(VehicleState state, OrderId order) {
    return stepsWith(VehicleState.FAILED, state, order)
        .anyMatch(step -> step <= reached(state, order));
  }

  /** Returns whether the loads show that the stop after these steps has been served by hand. */
  boolean loadsShowStopServed(VehicleState state, long done) {
    return stopAfter(done)
        .filter(
            stop -> {
              OptionalInt before = requireNonNull(loadsBefore).count();
              return before.isPresent()
                  && state.loads().isPresent()
                  && Integer.signum(state.loads().getAsInt() - before.getAsInt())
                      == (stop.kind() == Step.Kind.PICK ? 1 : -1);
            })
        .isPresent();
  }

  /** Returns whether a loaded robot is about to pick, with no record of what it had before. */
  boolean mayHavePicked(VehicleState state, long done) {
    return state.loads().orElse(0) > 0
        && stopAfter(done)
            .filter(
                stop ->
                    stop.kind() == Step.Kind.PICK && requireNonNull(loadsBefore).count().isEmpty())
            .isPresent();
  }

  /** Takes the loads for those that the robot had before, where that was not known. */
  void assumeLoads(OptionalInt loads) {
    if (loadsBefore != null && loadsBefore.count().isEmpty()) {
      loadsBefore = new LoadsBefore(loadsBefore.step(), loadsBefore.task(), loads);
    }
  }

  /**
   * A robot may still give the last node of its order before. If its route passes that node again,
   * only its position shows that it has not come so far.
   */
  private boolean isAlong(VehicleState state, Itinerary ahead) {
    return state
        .pose()
        .map(Pose::position)
        .map(
            at ->
                at.distanceTo(roadmap, ahead.origin(), ahead.origin()) <= room
                    || ahead.base().stream()
                        .anyMatch(
                            step -> at.distanceTo(roadmap, step.source(), step.target()) <= room))
        .orElse(true);
  }

  private Optional<Step> stopAfter(long done) {
    return itinerary()
        .flatMap(own -> own.after(done).base().stream().findFirst())
        .filter(StepsDone::movesLoad);
  }

  private static boolean movesLoad(Step step) {
    return step.kind() == Step.Kind.PICK || step.kind() == Step.Kind.DROP;
  }

  private static LongStream stepsWith(String status, VehicleState state, OrderId order) {
    return state.actions().entrySet().stream()
        .filter(action -> action.getValue().equals(status))
        .flatMapToLong(action -> order.stepOf(action.getKey()).stream());
  }
}
