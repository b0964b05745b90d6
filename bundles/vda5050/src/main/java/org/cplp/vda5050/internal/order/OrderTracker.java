package org.cplp.vda5050.internal.order;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.mqtt.Payloads;
import org.jspecify.annotations.Nullable;

/**
 * Brings the order that a robot holds in line with its itinerary. What the robot holds is read from
 * its state alone, so a lost message and a restart on either side are all the same case.
 */
public final class OrderTracker {
  /** Seconds after which an order that is not confirmed counts as the robot's fault. */
  private static final double CONFIRMATION_LIMIT = 20;

  private static final int PAST_ORDERS_KEPT = 16;

  private final String siteId;
  private final OrderWriter orders;
  private final RobotPublisher publisher;
  private final StepsDone steps;
  private final BackOff refusals = new BackOff(30, 300);
  private final Set<String> refusalTypes = new HashSet<>();
  private final Deque<String> pastOrders = new ArrayDeque<>();
  private @Nullable UnconfirmedOrder unconfirmed;

  /** Whether an order from before a restart may still be on its way. */
  private boolean inDoubt;

  private @Nullable OrderId latestId;
  private String heldOrder = "";
  private Optional<String> refusal = Optional.empty();
  private String excusedOrder = "";

  /** The last stand-still order, which later orders wait for a little and take no number from. */
  private String standStillId = "";

  private long standStillUpdate;
  private double standStillAt = Double.NEGATIVE_INFINITY;

  public OrderTracker(String siteId, OrderWriter orders, RobotPublisher publisher) {
    this.siteId = siteId;
    this.orders = orders;
    this.publisher = publisher;
    steps = new StepsDone(orders.roadmap(), Math.max(orders.tolerance(), orders.sideRoom()));
  }

  /**
   * Takes the steps that the site keeps space for. Any that come before a state may have been sent.
   */
  public void know(Itinerary whole, @Nullable VehicleState state) {
    Itinerary itinerary = orders.drivable(whole);
    inDoubt |=
        state == null && itinerary.base().stream().anyMatch(step -> step.kind() != Step.Kind.WAIT);
    steps.follow(itinerary, state == null ? OptionalInt.empty() : state.loads());
  }

  /** Returns whether the site has the robot on its floor. */
  public boolean isPlaced() {
    return steps.itinerary().filter(Itinerary::onFloor).isPresent();
  }

  /** Learns from a new state what became of the last message. */
  public void observe(VehicleState state, boolean cancelAnswered, double now) {
    if (inDoubt) {
      settleDoubt(state, now);
    }
    UnconfirmedOrder sent = unconfirmed;
    if (sent != null) {
      sent.newRefusal(state, refusalTypes, now)
          .ifPresent(
              error -> {
                refusal = Optional.of("it rejected an order with " + error.words());
                refusalTypes.add(error.type());
                refusals.tried(now);
              });
      if (sent.isVoid(state, cancelAnswered, now)) {
        unconfirmed = null;
        if (!state.orderId().equals(sent.id.text())) {
          remember(sent.id.text());
        }
      } else if (sent.isTaken(state, now)) {
        unconfirmed = null;
        refusals.reset();
      }
    }
    state
        .orderStopper()
        .ifPresent(error -> refuse("it cannot go on with its order: " + error.words(), now));
    if (!state.orderId().equals(heldOrder) && !isStale(state)) {
      String before = heldOrder;
      heldOrder = state.orderId();
      remember(before);
      pastOrders.remove(heldOrder);
    }
    if (state.isBusy() || state.loads().orElse(0) == 0) {
      steps.assumeLoads(state.loads());
    }
  }

  /** Returns whether the robot is between the stops of a job. */
  public boolean hasJob() {
    return steps.itinerary().stream()
        .flatMap(own -> Stream.concat(own.base().stream(), own.horizon().stream()))
        .filter(Step::isStop)
        .limit(1)
        .anyMatch(stop -> stop.stop() > 0);
  }

  public boolean isWaiting() {
    return unconfirmed != null;
  }

  /** Returns whether the robot has yet to finish the last order that goes nowhere. */
  public boolean isOnStandStill(VehicleState state) {
    return state.orderId().equals(standStillId)
        && state.orderUpdateId() == standStillUpdate
        && !state.nodes().isEmpty();
  }

  /** Returns whether it waits for an order that may have been sent before a restart. */
  public boolean waitsForEarlierOrder() {
    return unconfirmed != null && unconfirmed.resending.tries() == 0;
  }

  public boolean isOverdue(double now) {
    return unconfirmed != null && now >= unconfirmed.firstSent + BackOff.PATIENCE;
  }

  /** Returns how many steps the state shows to be done. */
  public long done(VehicleState state) {
    long byOrder =
        idOf(state)
            .filter(order -> !isStale(state))
            .map(order -> isHalfShown(order) ? order.firstStep() : steps.byOrder(state, order))
            .orElse(0L);
    long done = Math.max(byOrder, steps.itinerary().map(Itinerary::done).orElse(0L));
    boolean byHand =
        state.automatic()
            && !state.isBusy()
            && !isWaiting()
            && !hasFailed(state)
            && steps.loadsShowStopServed(state, done);
    return byHand ? done + 1 : byOrder;
  }

  /** Returns what is wrong with the robot's orders, if anything is. */
  public Optional<String> fault(VehicleState state, double now) {
    if (idOf(state).isEmpty() && !state.nodes().isEmpty()) {
      return Optional.of(
          "it is on the order "
              + Payloads.quote(state.orderId())
              + ", which is not from this site");
    }
    if (isStale(state)) {
      return Optional.of("it has taken up the old order " + Payloads.quote(state.orderId()));
    }
    if (hasFailed(state)) {
      return Optional.of(
          "its action at "
              + Payloads.quote(state.lastNodeId())
              + " failed"
              + VehicleState.lastWords(state.errors())
              + "; mark it done, or resume it to try again");
    }
    if (!state.isBusy() && steps.mayHavePicked(state, done(state))) {
      return Optional.of(
          "it has a load, so its pick may have been done while the service was down; mark it done, or resume it to try again");
    }
    if (!refusals.isDue(now)) {
      return refusal;
    }
    return unconfirmed != null && now >= unconfirmed.firstSent + CONFIRMATION_LIMIT
        ? Optional.of(
            "it has not confirmed its order, so its space stays reserved"
                + VehicleState.lastWords(state.errors()))
        : Optional.empty();
  }

  /** A failure of the current order's action is no reason to stay out of work. */
  public void excuse(VehicleState state) {
    excusedOrder = state.orderId();
  }

  /** An operator has asked for another try. */
  public void retry(VehicleState state) {
    excuse(state);
    refusals.reset();
    steps.assumeLoads(state.loads());
  }

  /** Sends an order or an update, if one is called for. */
  public void reconcile(VehicleState state, Itinerary itinerary, Optional<Pose> pose, double now) {
    boolean standStillPending =
        now < standStillAt + BackOff.PATIENCE && !state.orderId().equals(standStillId);
    if (standStillPending
        || !publisher.mayOrder(now)
        || (unconfirmed != null && !unconfirmed.resending.isDue(now))) {
      return;
    }
    Optional<OrderId> held = idOf(state);
    Itinerary ahead = orders.fitted(itinerary.after(done(state)), 0);
    // A job that is unknown has just been cancelled.
    if (ahead.base().stream()
        .anyMatch(step -> step.isStop() && !orders.robot().jobs.containsKey(step.task()))) {
      return;
    }
    Optional<String> lacking =
        Stream.concat(itinerary.base().stream(), itinerary.horizon().stream())
            .flatMap(step -> orders.actions().objectionTo(step).stream())
            .findFirst();
    if (lacking.isPresent()) {
      refuse(lacking.get(), now);
      return;
    }
    if (state.isBusy()) {
      held.filter(order -> !state.nodes().isEmpty())
          .ifPresent(order -> extend(order, state, itinerary, pose, now));
    } else if (!ahead.base().isEmpty() && ahead.base().get(0).kind() != Step.Kind.WAIT) {
      if (!orders.mayBegin(ahead, state, pose)) {
        // Once it is idle, the site learns from its position how far it has come. If only a
        // visualization shows that it has left, it may be on the order, and its state just late.
        if (!orders.mayBegin(ahead, state, state.pose())) {
          withdraw(state, pose, now);
        }
        return;
      }
      boolean again =
          unconfirmed != null
              && unconfirmed.update == 0
              && unconfirmed.firstStep == ahead.done()
              && unconfirmed.id.equals(latestId)
              && unconfirmed.withdrawing.tries() == 0;
      send(
          again ? requireNonNull(unconfirmed).id : newId(state, ahead.done()),
          0,
          ahead,
          state,
          pose,
          now);
    }
  }

  /**
   * Makes sure that the unconfirmed order can no longer be taken, by sending one after it that goes
   * nowhere. With the same id and a higher update, that holds even if the two change places.
   */
  public void withdraw(VehicleState state, Optional<Pose> pose, double now) {
    UnconfirmedOrder sent = unconfirmed;
    if (sent == null
        || state.isBusy()
        || !sent.withdrawing.isDue(now)
        || !publisher.mayOrder(now)) {
      return;
    }
    boolean stitches =
        state.orderId().equals(sent.id.text())
            ? sent.update > 0 && state.reached(sent.id) == sent.firstStep
            : sent.update == 0;
    // Version 3 allows no update after a cancellation.
    if (stitches && sent.withdrawing.tries() < 2 && orders.robot().edition == Edition.V2) {
      sendStandStill(sent.id, sent.update + 1, sent.firstStep, state, pose, now);
    } else {
      standStill(state, pose, now);
    }
    sent.followedBy(OrderId.parse(standStillId, siteId).orElseThrow(), standStillUpdate, now);
  }

  /** Sends a new order that goes nowhere. Taking it also empties the robot's list of actions. */
  public void standStill(VehicleState state, Optional<Pose> pose, double now) {
    long step = nextStep(state);
    sendStandStill(newId(state, step), 0, step, state, pose, now);
  }

  private void sendStandStill(
      OrderId id, long update, long step, VehicleState state, Optional<Pose> pose, double now) {
    int vertex = orders.roadmap().vertexNamed(state.lastNodeId());
    int origin = vertex >= 0 ? vertex : steps.itinerary().map(Itinerary::origin).orElse(0);
    publisher.order(
        orders.write(id, update, new Itinerary(step, origin, true, List.of(), List.of(), ""), pose),
        now);
    standStillId = id.text();
    standStillUpdate = update;
    standStillAt = now;
  }

  /** Released steps that the robot does not hold are taken for an order that is on its way. */
  private void settleDoubt(VehicleState state, double now) {
    inDoubt = false;
    Itinerary ahead = steps.itinerary().orElseThrow().after(done(state));
    long lastStep = ahead.done() + ahead.base().stream().filter(Step::isMove).count();
    boolean hasAction =
        ahead.base().stream().anyMatch(step -> step.isStop() && step.kind() != Step.Kind.WAIT);
    Optional<OrderId> held = idOf(state);
    if (hasAction
        ? held.filter(order -> state.actions().containsKey(order.actionId(lastStep))).isPresent()
        : held.map(state::baseEnd).orElse(ahead.done()) >= lastStep) {
      return;
    }
    unconfirmed =
        state.nodes().isEmpty() || held.isEmpty()
            ? new UnconfirmedOrder(newId(state, ahead.done()), 0, ahead.done(), state, true, now)
            : new UnconfirmedOrder(
                held.get(), state.orderUpdateId() + 1, state.baseEnd(held.get()), state, true, now);
  }

  private void extend(
      OrderId order, VehicleState state, Itinerary itinerary, Optional<Pose> pose, double now) {
    long baseEnd = state.baseEnd(order);
    if (baseEnd > itinerary.released() || state.actions().containsKey(order.actionId(baseEnd))) {
      return;
    }
    Itinerary ahead =
        orders.fitted(
            itinerary.after(baseEnd),
            state.nodes().stream().filter(VehicleState.NodeState::released).count());
    // A released node cannot be given an action, so a stop there must wait for an order of its own.
    if (baseEnd < itinerary.done() || (!ahead.base().isEmpty() && !ahead.base().get(0).isMove())) {
      ahead = new Itinerary(baseEnd, ahead.origin(), true, List.of(), List.of(), "");
    }
    List<String> horizon =
        OrderWriter.horizon(ahead).stream()
            .map(move -> orders.roadmap().name(move.target()))
            .toList();
    if (!ahead.base().isEmpty() || !horizon.equals(state.horizon())) {
      long taken =
          Math.max(state.orderUpdateId(), order.text().equals(standStillId) ? standStillUpdate : 0);
      send(order, taken + 1, ahead, state, pose, now);
    }
  }

  private void send(
      OrderId order,
      long update,
      Itinerary ahead,
      VehicleState state,
      Optional<Pose> pose,
      double now) {
    JsonObject message = orders.write(order, update, ahead, pose);
    Optional<String> objection = orders.robot().factsheet.limits().objectionTo(message);
    if (objection.isPresent()) {
      refuse(objection.get(), now);
      return;
    }
    publisher.order(message, now);
    if (unconfirmed == null || !unconfirmed.id.equals(order) || unconfirmed.update != update) {
      unconfirmed =
          new UnconfirmedOrder(order, update, ahead.done(), state, unconfirmed != null, now);
    }
    long lastStep = ahead.done() + ahead.base().stream().filter(Step::isMove).count();
    unconfirmed.sent(lastStep, orders.roadmap().name(ahead.after(lastStep).origin()), now);
  }

  /** Keeps the robot out of work for a while, and for longer each time. */
  private void refuse(String cause, double now) {
    if (refusals.isDue(now)) {
      refusal = Optional.of(cause);
      refusals.tried(now);
    }
  }

  private long nextStep(VehicleState state) {
    return Math.max(done(state), steps.itinerary().map(Itinerary::done).orElse(0L));
  }

  private OrderId newId(VehicleState state, long firstStep) {
    int attempt =
        Stream.concat(idOf(state).stream(), Stream.ofNullable(latestId))
            .filter(order -> order.firstStep() == firstStep)
            .mapToInt(order -> order.attempt() + 1)
            .max()
            .orElse(0);
    // Right after a restart, only the order that it holds shows which ids it takes.
    boolean isShort =
        orders.robot().factsheet.limits().needsShortIds()
            || idOf(state).filter(OrderId::isShort).isPresent();
    latestId = new OrderId(siteId, firstStep, attempt, isShort);
    return latestId;
  }

  private void remember(String order) {
    if (!order.isEmpty() && !order.equals(heldOrder)) {
      pastOrders.addFirst(order);
    }
    if (pastOrders.size() > PAST_ORDERS_KEPT) {
      pastOrders.removeLast();
    }
  }

  /**
   * Returns whether a copy that came very late has set the robot going on an order that is over.
   */
  private boolean isStale(VehicleState state) {
    return state.isBusy() && pastOrders.contains(state.orderId());
  }

  private boolean isHalfShown(OrderId order) {
    return unconfirmed != null && unconfirmed.update == 0 && unconfirmed.id.equals(order);
  }

  private boolean hasFailed(VehicleState state) {
    return !state.orderId().equals(excusedOrder)
        && idOf(state).filter(order -> steps.hasFailed(state, order)).isPresent();
  }

  private Optional<OrderId> idOf(VehicleState state) {
    return OrderId.parse(state.orderId(), siteId);
  }
}
