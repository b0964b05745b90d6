package org.cplp.vda5050.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Roadmap;
import org.jspecify.annotations.Nullable;

/** The conversation with one robot. */
final class RobotSession {
  /** Seconds after which the states of a robot that does not list state requests count as fresh. */
  private static final double PROBATION = 10;

  /** Seconds that a robot waits for its protective field to clear before it loses its order. */
  private static final double OBSTRUCTION_LIMIT = 10;

  private static final String KEPT =
      "; its space stays reserved until it is located, or an operator frees it";
  private static final String CLEAR_ACTIONS = "clearInstantActions";

  /** A robot lists every instant action, so its list is emptied at this many. */
  private static final int MAX_LISTED_ACTIONS = 50;

  /** Seconds that a new robot has to send its factsheet, before it is driven without one. */
  private static final double FACTSHEET_WAIT = 2;

  /** Seconds that a robot has to answer a cancellation, which is sent three times in them. */
  private static final double ANSWER_WAIT = 10;

  final RobotProfile robot;
  final RobotPublisher publisher;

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
  private final BackOff clearing = new BackOff(60, 3600);
  private @Nullable VehicleState state;
  private Optional<Pose> pose = Optional.empty();
  private double heardAt;
  private double firstHeardAt = Double.POSITIVE_INFINITY;
  private double obstructedSince = Double.POSITIVE_INFINITY;

  /** Why the last state cannot be relied on; empty if it can. */
  private String silence = "it has not answered a state request yet";

  private @Nullable Itinerary itinerary;

  /** The steps that the site keeps space for, whether or not they may be sent. */
  private @Nullable Itinerary kept;

  private boolean wantsCancel;
  private double cancellingSince = Double.POSITIVE_INFINITY;

  /** Whether a site has taken charge of it. Until then it is only asked about itself. */
  private boolean isSteered;

  private boolean hasFactsheet;
  private double factsheetAskedAt = Double.POSITIVE_INFINITY;

  RobotSession(String name, String siteId, OrderWriter orders, RobotPublisher publisher) {
    this.name = name;
    this.orders = orders;
    map = orders.map();
    robot = orders.robot();
    this.publisher = publisher;
    roadmap = orders.roadmap();
    options = orders.options();
    actions = new InstantActions(publisher);
    pause = new PauseControl(actions);
    lift = new LiftArrival(orders, actions);
    tracker = new OrderTracker(siteId, orders, publisher);
    charging = new ChargeControl(robot, roadmap, options, actions);
  }

  /**
   * After a silence, a state may be an old one that was held up; acting on it could repeat a pick.
   */
  void takeState(VehicleState latest, double now) {
    boolean provenFresh =
        !silence.isEmpty()
            && (now >= firstHeardAt + PROBATION
                || actions.isAnswered(InstantActions.STATE_REQUEST, latest));
    if (!silence.isEmpty() && firstHeardAt == Double.POSITIVE_INFINITY) {
      firstHeardAt = now;
      actions.hurry(InstantActions.STATE_REQUEST);
    }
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
      setSilence("");
    }
    if (silence.isEmpty()) {
      tracker.observe(latest, actions.isAnswered(InstantActions.CANCEL_ORDER, latest), now);
      observeLift();
      if (!tracker.isOverdue(now)) {
        actions.settle(InstantActions.STATE_REQUEST);
      }
    }
  }

  void takeConnection(Header header, String connectionState) {
    publisher.speak(header.version());
    setSilence(
        connectionState.equals("ONLINE")
            ? "it has connected, but not answered a state request yet"
            : "it is disconnected");
  }

  void takeFactsheet(Factsheet factsheet) {
    robot.factsheet = factsheet;
    hasFactsheet = true;
  }

  boolean hasState() {
    return state != null;
  }

  RobotCheck check() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("maker", robot.manufacturer);
    facts.put("version", publisher.version());
    pose.ifPresent(known -> facts.put("map", known.mapId()));
    facts.putAll(robot.facts());
    return new RobotCheck(
        name,
        facts,
        Stream.concat(
                Stream.of(robot.fault()).filter(fault -> !fault.isEmpty()),
                robot.shortcomings().stream())
            .toList());
  }

  void takePose(Header header, Optional<Pose> latest) {
    if (state != null
        && state.isLocalized()
        && silence.isEmpty()
        && latest.isPresent()
        && header.time().isAfter(state.header().time())) {
      pose = latest;
    }
  }

  void loseTouch(String cause) {
    setSilence(cause);
  }

  /** A robot that has good states too is not halted for one that is garbled. */
  void takeGarbled(String cause) {
    silence = silence.isEmpty() ? "" : "its messages cannot be read: " + cause;
  }

  void follow(@Nullable Itinerary latest) {
    itinerary = latest;
    isSteered = true;
    if (latest != null) {
      wantsCancel = false;
      remind(latest);
    }
  }

  void remind(Itinerary latest) {
    kept = latest;
    tracker.know(latest, state);
    observeLift();
  }

  void cancel() {
    wantsCancel = true;
  }

  void pause() {
    pause.pause(silence.isEmpty() ? state : null);
  }

  /** An operator's word also has the robot try again what it has failed at. */
  void resume(boolean byOperator) {
    pause.resume(byOperator);
    if (byOperator && state != null) {
      tracker.retry(state);
    }
  }

  /** Returns the map that it says it is on; with {@code ifPlaced}, only if the site knows it. */
  Optional<String> mapId(boolean ifPlaced) {
    return pose.filter(known -> !ifPlaced || tracker.isPlaced()).map(Pose::mapId);
  }

  /** Sends what is due. */
  void talk(double now) {
    if (silence.isEmpty() && now > heardAt + options.silence()) {
      setSilence("it has sent no state for over " + Math.round(options.silence()) + " s");
    }
    // In any other mode, the standard allows neither orders nor actions.
    if (state != null && !state.automatic()) {
      return;
    }
    VehicleState known = silence.isEmpty() ? state : null;
    if (!hasFactsheet && state != null && now < factsheetAskedAt + 2 * BackOff.PATIENCE) {
      factsheetAskedAt = Math.min(factsheetAskedAt, now);
      actions.ask(InstantActions.FACTSHEET_REQUEST, now);
    }
    boolean wantsState =
        known == null || tracker.isOverdue(now) || now > heardAt + longestQuiet(known);
    if (wantsState && robot.factsheet.can(InstantActions.STATE_REQUEST)) {
      actions.ask(InstantActions.STATE_REQUEST, now);
    }
    if (known != null) {
      steer(known, now);
    } else {
      pause.steerUnheard(now);
    }
  }

  RobotReport report(double now) {
    if (state == null) {
      return new RobotReport(
          name,
          RobotReport.Condition.SILENT,
          silence,
          0,
          false,
          OptionalInt.empty(),
          Optional.empty());
    }
    RobotReport.Condition condition = RobotReport.Condition.SILENT;
    boolean awaitsFactsheet =
        !hasFactsheet
            && state.automatic()
            && !tracker.isPlaced()
            && now < factsheetAskedAt + FACTSHEET_WAIT;
    String detail =
        silence.isEmpty() && awaitsFactsheet ? "it has not sent its factsheet yet" : silence;
    boolean lost = isLost(state);
    if (detail.isEmpty()) {
      condition = lost ? RobotReport.Condition.LOST : RobotReport.Condition.FAULTY;
      detail = fault(state, now) + (lost && tracker.isPlaced() ? KEPT : "");
    }
    if (detail.isEmpty()) {
      detail = standstill(state, now);
      condition = detail.isEmpty() ? RobotReport.Condition.READY : RobotReport.Condition.PAUSED;
    }
    int named = roadmap.vertexNamed(state.lastNodeId());
    OptionalInt vertex = lost || named < 0 ? OptionalInt.empty() : OptionalInt.of(named);
    return new RobotReport(
        name,
        condition,
        detail,
        otherMap().isEmpty() && (state.isLocalized() || state.automatic())
            ? tracker.done(state)
            : 0,
        silence.isEmpty()
            && !state.isBusy()
            && !tracker.isWaiting()
            && !actions.isCancelling(state),
        state.isLocalized() ? vertex : lift.cabin(),
        pose.filter(known -> !lost).map(map::locate),
        robot.typeName(),
        state.charge());
  }

  private void observeLift() {
    if (state != null && kept != null && silence.isEmpty()) {
      lift.observe(state, kept.after(tracker.done(state)));
    }
  }

  /** Returns whether nothing proves where on the site's floor the robot is. */
  private boolean isLost(VehicleState known) {
    return !whyLost(known).isEmpty();
  }

  private String whyLost(VehicleState known) {
    if (!known.isLocalized()) {
      return lift.cabin().isPresent() ? "" : "it is off the map: its position is not initialized";
    }
    return pose.isEmpty() && roadmap.vertexNamed(known.lastNodeId()) < 0
        ? "it is off the map: it reports neither a position nor a node of this roadmap"
        : otherMap();
  }

  private String standstill(VehicleState known, double now) {
    return known.standstill().isEmpty()
        ? charging.standstill(known, tracker.hasJob(), now)
        : known.standstill();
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
    wantsCancel &= known.isBusy() || tracker.isWaiting();
    if (wantsCancel) {
      cancel(known, now);
      return;
    }
    actions.settle(InstantActions.CANCEL_ORDER);
    cancellingSince = Double.POSITIVE_INFINITY;
    if (pause.isWanted()) {
      // Nothing is sent again to a paused robot, so nothing else would settle the doubt.
      if (tracker.waitsForEarlierOrder() && !isLost(known)) {
        tracker.withdraw(known, pose, now);
      }
    } else if (itinerary != null
        && fault(known, now).isEmpty()
        && standstill(known, now).isEmpty()) {
      drive(known, itinerary, now);
    } else if (isSteered && known.standstill().isEmpty()) {
      charging.release(known, now);
    }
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

  private void cancel(VehicleState known, double now) {
    if (known.isBusy()) {
      // Cancelling makes its action fail.
      tracker.excuse(known);
    }
    actions.ask(InstantActions.CANCEL_ORDER, now);
    cancellingSince = Math.min(cancellingSince, now);

    // The answer shows whether the robot took the order, and would reject one that withdraws it.
    boolean isAnswered =
        actions.isAnswered(InstantActions.CANCEL_ORDER, known)
            || now >= cancellingSince + ANSWER_WAIT;
    if (isAnswered && known.isLocalized() && !isLost(known)) {
      tracker.withdraw(known, pose, now);
    }
  }

  /** A robot that reports as often as the standard asks is not asked while it stands still. */
  private double longestQuiet(VehicleState known) {
    double standing = Math.max(options.silence() / 2, options.silence() - BackOff.PATIENCE - 1);
    return known.isBusy() && known.standstill().isEmpty()
        ? Math.min(standing, 2 * BackOff.PATIENCE)
        : standing;
  }

  private String fault(VehicleState known, double now) {
    boolean stuckOnItsWay =
        now >= obstructedSince + OBSTRUCTION_LIMIT
            && (!known.nodes().isEmpty() || tracker.isWaiting());
    return Stream.of(
            known.fault(),
            whyLost(known),
            robot.fault(),
            tracker.fault(known, now),
            stuckOnItsWay ? known.standstill() : "")
        .filter(fault -> !fault.isEmpty())
        .findFirst()
        .orElse("");
  }

  private void setSilence(String cause) {
    silence = cause;
    firstHeardAt = Double.POSITIVE_INFINITY;
    actions.settle(InstantActions.STATE_REQUEST);
  }

  private String otherMap() {
    return pose.map(map::complaint).orElse("");
  }
}
