package org.cplp.vda5050.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Roadmap;
import org.jspecify.annotations.Nullable;

/** The conversation with one robot. */
final class Session {
  /** Seconds after which the states of a robot that does not list state requests count as fresh. */
  private static final double PROBATION = 10;

  private final String name;
  private final Roadmap roadmap;
  private final Options options;
  private final Outlet outlet;
  private final OrderKeeper keeper;
  private final Map<String, Double> askedAt = new HashMap<>();
  private @Nullable State state;
  private Optional<Pose> pose = Optional.empty();
  private double heardAt;
  private double firstHeardAt = POSITIVE_INFINITY;

  /** The latest state requests of the current silence. */
  private final Deque<String> requests = new ArrayDeque<>();

  /** Why the last state cannot be relied on; empty if it can. */
  private String silence = "it has not answered a state request yet";

  private @Nullable Itinerary itinerary;
  private @Nullable Boolean wantsPause;
  private boolean wantsCancel;

  Session(String name, String siteId, Orders orders, Outlet outlet) {
    this.name = name;
    this.outlet = outlet;
    roadmap = orders.roadmap();
    options = orders.options();
    keeper = new OrderKeeper(siteId, orders, outlet);
  }

  /**
   * After a silence, a state may be an old one that was held up; acting on it could repeat a pick.
   */
  void takeState(State latest, double now) {
    boolean provenFresh =
        !silence.isEmpty()
            && (now >= firstHeardAt + PROBATION
                || latest.actions().keySet().stream().anyMatch(requests::contains));
    if (!silence.isEmpty() && firstHeardAt == POSITIVE_INFINITY) {
      firstHeardAt = now;
      askedAt.clear();
    }
    if (state == null || provenFresh || latest.header().follows(state.header())) {
      state = latest;
      pose = latest.pose();
      heardAt = now;
      outlet.speak(latest.header().version());
      if (provenFresh) {
        setSilence("");
      }
      if (silence.isEmpty()) {
        keeper.observe(latest, now);
      }
    }
  }

  void takeConnection(Header header, String connectionState) {
    outlet.speak(header.version());
    setSilence(
        connectionState.equals("ONLINE")
            ? "it has connected, but not answered a state request yet"
            : "it is disconnected");
    askedAt.clear();
  }

  void takePose(Header header, Optional<Pose> latest) {
    if (state != null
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
    wantsCancel &= latest == null;
  }

  void cancel() {
    wantsCancel = true;
  }

  void setPaused(boolean paused) {
    wantsPause = paused;
    if (!paused && state != null) {
      keeper.excuse(state);
      keeper.forgetRejection();
    }
  }

  /** Sends what is due. */
  void talk(double now) {
    if (silence.isEmpty() && now > heardAt + options.silence()) {
      setSilence("it has sent no state for over " + Math.round(options.silence()) + " s");
    }
    State known = silence.isEmpty() ? state : null;
    double quiet =
        Math.min(
            options.silence() / 2,
            known != null && known.isBusy() ? 2 * OrderKeeper.PATIENCE : POSITIVE_INFINITY);
    if (known == null || keeper.isOverdue(now) || now > heardAt + quiet) {
      ask("stateRequest", now);
    }
    if (known == null) {
      return;
    }
    if (wantsPause != null && wantsPause != known.paused()) {
      ask(wantsPause ? "startPause" : "stopPause", now);
    } else {
      wantsPause = null;
    }
    wantsCancel &= known.isBusy() || keeper.isWaiting();
    if (wantsCancel && known.isBusy()) {
      if (keeper.fault(known, now).isEmpty()) {
        // Cancelling makes its action fail.
        keeper.excuse(known);
      }
      ask("cancelOrder", now);
    } else if (itinerary != null && fault(known, now).isEmpty() && known.standstill().isEmpty()) {
      keeper.reconcile(known, itinerary, pose, now);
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
    String detail = silence;
    if (detail.isEmpty()) {
      condition = RobotReport.Condition.FAULTY;
      detail = fault(state, now);
    }
    if (detail.isEmpty()) {
      detail = state.standstill();
      condition = detail.isEmpty() ? RobotReport.Condition.READY : RobotReport.Condition.PAUSED;
    }
    int vertex = isOnOtherMap() ? -1 : roadmap.vertexNamed(state.lastNodeId());
    return new RobotReport(
        name,
        condition,
        detail,
        keeper.done(state),
        silence.isEmpty() && !state.isBusy() && !keeper.isWaiting(),
        vertex < 0 ? OptionalInt.empty() : OptionalInt.of(vertex),
        pose.filter(known -> !isOnOtherMap()).map(Pose::position));
  }

  private String fault(State known, double now) {
    if (isOnOtherMap()) {
      return "it is off the map: it is on "
          + State.quote(pose.orElseThrow().mapId())
          + ", not "
          + State.quote(options.mapId());
    }
    return known.fault().isEmpty() ? keeper.fault(known, now) : known.fault();
  }

  private void setSilence(String cause) {
    silence = cause;
    firstHeardAt = POSITIVE_INFINITY;
    requests.clear();
  }

  private boolean isOnOtherMap() {
    return !options.mapId().isEmpty()
        && pose.filter(known -> !known.mapId().equals(options.mapId())).isPresent();
  }

  /** Sends an instant action, unless the robot has not had time to answer the last of its type. */
  private void ask(String type, double now) {
    if (now >= askedAt.getOrDefault(type, NEGATIVE_INFINITY) + OrderKeeper.PATIENCE) {
      askedAt.put(type, now);
      String id = outlet.instantAction(type);
      if (!silence.isEmpty()) {
        requests.addFirst(id);
        if (requests.size() > PROBATION / OrderKeeper.PATIENCE) {
          requests.removeLast();
        }
      }
    }
  }
}
