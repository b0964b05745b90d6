package org.cplp.vda5050.internal.session;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.Header;
import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.order.BackOff;
import org.cplp.vda5050.internal.order.OrderTracker;
import org.cplp.vda5050.internal.order.OrderWriter;
import org.cplp.vda5050.internal.order.RobotPublisher;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.Factsheet;
import org.cplp.vda5050.internal.profile.RobotProfile;
import org.cplp.vda5050.internal.profile.SiteMap;
import org.jspecify.annotations.Nullable;

/** The conversation with one robot. */
public final class RobotSession {

  /** Seconds that a robot waits for its protective field to clear before it loses its order. */
  private static final double OBSTRUCTION_LIMIT = 10;

  private static final String KEPT =
      "; its space stays reserved until it is located, or an operator frees it";
  private static final String CLEAR_ACTIONS = "clearInstantActions";

  /** A robot lists every instant action, so its list is emptied at this many. */
  private static final int MAX_LISTED_ACTIONS = 50;

  /** What the site does with the robot. */
  private sealed interface Steering {
    /** No site has taken charge of it, so it is only asked about itself. */
    record Unclaimed() implements Steering {}

    record Held() implements Steering {}

    record Following(Itinerary itinerary) implements Steering {}
  }

  public final RobotProfile robot;
  public final RobotPublisher publisher;

  private final String name;
  private final OrderWriter orders;
  private final ChargeControl charging;
  private final Roadmap roadmap;
  private final DriverOptions options;
  private final SiteMap map;
  private final InstantActions actions;
  private final PauseControl pause;
  private final LiftArrival lift;
  private final OrderTracker tracker;
  private final Cancellation cancellation;
  private final FactsheetRequest factsheetRequest;
  private final Contact contact = new Contact();
  private final BackOff clearing = new BackOff(60, 3600);
  private @Nullable VehicleState state;
  private Optional<Pose> pose = Optional.empty();
  private double heardAt;

  private double obstructedSince = Double.POSITIVE_INFINITY;

  private Steering steering = new Steering.Unclaimed();

  /** The steps that the site keeps space for, whether or not they may be sent. */
  private @Nullable Itinerary kept;

  public RobotSession(String name, String siteId, OrderWriter orders, RobotPublisher publisher) {
    this.name = name;
    this.orders = orders;
    map = orders.map();
    robot = orders.robot();
    this.publisher = publisher;
    roadmap = orders.roadmap();
    options = orders.options();
    actions = new InstantActions(publisher);
    pause = new PauseControl(actions);
    factsheetRequest = new FactsheetRequest(actions);
    lift = new LiftArrival(orders, actions);
    tracker = new OrderTracker(siteId, orders, publisher);
    cancellation = new Cancellation(actions, tracker);
    charging = new ChargeControl(robot, roadmap, options, actions);
  }

  public void takeState(VehicleState latest, double now) {
    if (contact.state() == Contact.State.BROKEN) {
      actions.hurry(InstantAction.STATE_REQUEST);
    }
    boolean provenFresh =
        contact.takeState(actions.isAnswered(InstantAction.STATE_REQUEST, latest), now);
    if (state != null && !provenFresh && !latest.header().follows(state.header())) {
      return;
    }
    state = latest;
    pose = latest.pose();
    heardAt = now;
    obstructedSince =
        latest.obstructed() ? Math.min(obstructedSince, now) : Double.POSITIVE_INFINITY;
    publisher.speak(latest.header().version());
    if (provenFresh) {
      actions.settle(InstantAction.STATE_REQUEST);
    }
    if (contact.isBelieved()) {
      tracker.observe(latest, actions.isAnswered(InstantAction.CANCEL_ORDER, latest), now);
      observeLift();
      if (!tracker.isOverdue(now)) {
        actions.settle(InstantAction.STATE_REQUEST);
      }
    }
  }

  public void takeConnection(Header header, String connectionState) {
    publisher.speak(header.version());
    loseTouch(
        connectionState.equals("ONLINE")
            ? "it has connected, but not answered a state request yet"
            : "it is disconnected");
  }

  public void takeFactsheet(Factsheet factsheet) {
    robot.factsheet = factsheet;
    factsheetRequest.answered();
  }

  public boolean hasState() {
    return state != null;
  }

  public RobotCheck check() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("maker", robot.manufacturer);
    facts.put("version", publisher.version());
    pose.ifPresent(known -> facts.put("map", known.mapId()));
    facts.putAll(robot.facts());
    return new RobotCheck(
        name, facts, Stream.concat(robot.fault().stream(), robot.shortcomings().stream()).toList());
  }

  public void takePose(Header header, Optional<Pose> latest) {
    if (state != null
        && state.isLocalized()
        && contact.isBelieved()
        && latest.isPresent()
        && header.time().isAfter(state.header().time())) {
      pose = latest;
    }
  }

  public void loseTouch(String cause) {
    contact.breakOff(cause);
    actions.settle(InstantAction.STATE_REQUEST);
  }

  public void takeGarbled(String cause) {
    contact.takeGarbled(cause);
  }

  public void follow(Itinerary latest) {
    steering = new Steering.Following(latest);
    cancellation.setWanted(false);
    remind(latest);
  }

  public void hold() {
    steering = new Steering.Held();
  }

  public void remind(Itinerary latest) {
    kept = latest;
    tracker.know(latest, state);
    observeLift();
  }

  public void cancel() {
    cancellation.setWanted(true);
  }

  public void pause() {
    pause.pause(contact.isBelieved() ? state : null);
  }

  /** An operator's word also has the robot try again what it has failed at. */
  public void resume(boolean byOperator) {
    pause.resume(byOperator);
    if (byOperator && state != null) {
      tracker.retry(state);
    }
  }

  /** Returns the map that it says it is on; with {@code ifPlaced}, only if the site knows it. */
  public Optional<String> mapId(boolean ifPlaced) {
    return pose.filter(known -> !ifPlaced || tracker.isPlaced()).map(Pose::mapId);
  }

  /** Sends what is due. */
  public void talk(double now) {
    if (contact.isBelieved() && now > heardAt + options.silence()) {
      loseTouch("it has sent no state for over " + Math.round(options.silence()) + " s");
    }
    // In any other mode, the standard allows neither orders nor actions.
    if (state != null && !state.automatic()) {
      return;
    }
    VehicleState known = contact.isBelieved() ? state : null;
    if (state != null) {
      factsheetRequest.askIfDue(now);
    }
    boolean wantsState =
        known == null || tracker.isOverdue(now) || now > heardAt + longestQuiet(known);
    if (wantsState && robot.factsheet.can(InstantAction.STATE_REQUEST)) {
      actions.ask(InstantAction.STATE_REQUEST, now);
    }
    if (known != null) {
      steer(known, now);
    } else {
      pause.steerUnheard(now);
    }
  }

  public RobotReport report(double now) {
    if (state == null) {
      return new RobotReport(
          name,
          RobotReport.Condition.SILENT,
          contact.doubt().orElseThrow(),
          0,
          false,
          OptionalInt.empty(),
          Optional.empty());
    }
    Diagnosis diagnosis = diagnose(state, now);
    boolean lost = isLost(state);
    int named = roadmap.vertexNamed(state.lastNodeId());
    OptionalInt vertex = lost || named < 0 ? OptionalInt.empty() : OptionalInt.of(named);
    return new RobotReport(
        name,
        diagnosis.condition(),
        diagnosis.detail(),
        otherMap().isEmpty() && (state.isLocalized() || state.automatic())
            ? tracker.done(state)
            : 0,
        contact.isBelieved()
            && !state.isBusy()
            && !tracker.isWaiting()
            && !actions.isCancelling(state),
        state.isLocalized() ? vertex : lift.cabin(),
        pose.filter(known -> !lost).map(map::locate),
        robot.typeName(),
        state.charge());
  }

  private record Diagnosis(RobotReport.Condition condition, String detail) {}

  /** The first condition in this method that applies counts. */
  private Diagnosis diagnose(VehicleState known, double now) {
    Optional<String> doubt = contact.doubt();
    if (doubt.isPresent()) {
      return new Diagnosis(RobotReport.Condition.SILENT, doubt.get());
    }
    if (factsheetRequest.isAwaited(now) && known.automatic() && !tracker.isPlaced()) {
      return new Diagnosis(RobotReport.Condition.SILENT, "it has not sent its factsheet yet");
    }
    Optional<String> fault = fault(known, now);
    if (isLost(known)) {
      return new Diagnosis(
          RobotReport.Condition.LOST, fault.orElseThrow() + (tracker.isPlaced() ? KEPT : ""));
    }
    return fault
        .map(cause -> new Diagnosis(RobotReport.Condition.FAULTY, cause))
        .or(
            () ->
                standstill(known, now)
                    .map(cause -> new Diagnosis(RobotReport.Condition.PAUSED, cause)))
        .orElse(new Diagnosis(RobotReport.Condition.READY, ""));
  }

  private void observeLift() {
    if (state != null && kept != null && contact.isBelieved()) {
      lift.observe(state, kept.after(tracker.done(state)));
    }
  }

  /** Returns whether nothing proves where on the site's floor the robot is. */
  private boolean isLost(VehicleState known) {
    return whyLost(known).isPresent();
  }

  private Optional<String> whyLost(VehicleState known) {
    if (!known.isLocalized()) {
      return lift.cabin().isPresent()
          ? Optional.empty()
          : Optional.of("it is off the map: its position is not initialized");
    }
    return pose.isEmpty() && roadmap.vertexNamed(known.lastNodeId()) < 0
        ? Optional.of("it is off the map: it reports neither a position nor a node of this roadmap")
        : otherMap();
  }

  private Optional<String> standstill(VehicleState known, double now) {
    return known.standstill().or(() -> charging.standstill(known, tracker.hasJob(), now));
  }

  private void drive(VehicleState known, Itinerary own, double now) {
    Itinerary ahead = own.after(tracker.done(known));
    lift.steer(known, ahead, now);
    if (known.isLocalized() && charging.steer(known, ahead, now)) {
      tracker.reconcile(known, orders.drivable(own), pose, now);
    }
  }

  private void steer(VehicleState known, double now) {
    pause.steer(known, now);
    charging.observe(known, now);
    boolean isLocated = known.isLocalized() && !isLost(known);
    if (cancellation.steer(known, pose, isLocated, now)) {
      return;
    }
    if (pause.isWanted()) {
      // Nothing is sent again to a paused robot, so nothing else would settle the doubt.
      if (tracker.waitsForEarlierOrder() && isLocated) {
        tracker.withdraw(known, pose, now);
      }
      // Nor would it finish the order that does so, and be idle.
      if (tracker.isOnStandStill(known)) {
        cancellation.setWanted(true);
      }
    } else if (steering instanceof Steering.Following following
        && fault(known, now).isEmpty()
        && standstill(known, now).isEmpty()) {
      drive(known, following.itinerary(), now);
    } else if (!(steering instanceof Steering.Unclaimed) && known.standstill().isEmpty()) {
      charging.release(known, now);
    }
    shortenActionList(known, now);
  }

  private void shortenActionList(VehicleState known, double now) {
    if (known.actions().size() <= MAX_LISTED_ACTIONS) {
      clearing.reset();
    } else if (tracker.isPlaced()
        && !known.isBusy()
        && !tracker.isWaiting()
        && known.isLocalized()
        && fault(known, now).isEmpty()
        && publisher.mayOrder(now)
        && clearing.isDue(now)) {
      clearing.tried(now);
      if (robot.edition == Edition.V2) {
        tracker.standStill(known, pose, now);
      } else if (robot.factsheet.can(CLEAR_ACTIONS)) {
        actions.ask(CLEAR_ACTIONS, now);
      }
    }
  }

  /** A robot that reports as often as the standard asks is not asked while it stands still. */
  private double longestQuiet(VehicleState known) {
    double standing = Math.max(options.silence() / 2, options.silence() - BackOff.PATIENCE - 1);
    return known.isBusy() && known.standstill().isEmpty()
        ? Math.min(standing, 2 * BackOff.PATIENCE)
        : standing;
  }

  private Optional<String> fault(VehicleState known, double now) {
    boolean stuckOnItsWay =
        now >= obstructedSince + OBSTRUCTION_LIMIT
            && (!known.nodes().isEmpty() || tracker.isWaiting());
    return known
        .fault()
        .or(() -> whyLost(known))
        .or(robot::fault)
        .or(() -> tracker.fault(known, now))
        .or(() -> known.standstill().filter(cause -> stuckOnItsWay));
  }

  private Optional<String> otherMap() {
    return pose.flatMap(map::complaint);
  }
}
