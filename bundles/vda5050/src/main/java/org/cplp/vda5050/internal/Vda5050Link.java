package org.cplp.vda5050.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotMessage;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.io.Node;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.Header;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.mqtt.Payloads;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.cplp.vda5050.internal.order.NodeHeadings;
import org.cplp.vda5050.internal.order.OrderWriter;
import org.cplp.vda5050.internal.order.RobotPublisher;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.cplp.vda5050.internal.profile.Factsheet;
import org.cplp.vda5050.internal.profile.MapDetails;
import org.cplp.vda5050.internal.profile.RobotProfile;
import org.cplp.vda5050.internal.profile.SiteMap;
import org.cplp.vda5050.internal.session.RobotSession;

/** Finds robots by their topics, and hands each message to the session with its robot. */
public final class Vda5050Link implements RobotLink {
  private static final Pattern ADDRESS =
      Pattern.compile("([^/]{1,200})/((?!\\.{1,2}/)[\\w.:-]{1,200})/(\\w+)");

  /** Seconds for all robots to answer before any is reported, so that none is sent into another. */
  private static final double ROLL_CALL = 2;

  /** Seconds between looks at a robot that nothing new is known of. */
  private static final double REVIEW_INTERVAL = 0.25;

  private static final double WARNING_INTERVAL = 60;

  private final LinkSetup setup;
  private final Transport transport;
  private final DoubleSupplier clock;
  private final DriverOptions options;
  private final MapDetails details;
  private final SiteMap map;

  /** What the site last kept for each robot that is held. A new session begins with it. */
  private final Map<String, Itinerary> kept = new HashMap<>();

  private final Map<String, RobotSession> sessions = new TreeMap<>();
  private final Set<String> pausedRobots = new HashSet<>();

  private final Set<String> touched = new TreeSet<>();
  private final Map<String, RobotReport> reported = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private double rollCallEnds = POSITIVE_INFINITY;
  private double nextReview = NEGATIVE_INFINITY;
  private double warnedUntil = NEGATIVE_INFINITY;

  /**
   * @param clock in seconds; unlike the site's, it never stands still
   */
  public Vda5050Link(LinkSetup setup, Transport transport, DoubleSupplier clock) {
    this.setup = setup;
    this.transport = transport;
    this.clock = clock;
    options = DriverOptions.of(setup.options());
    map = new SiteMap(options, setup.instance().roadmap());
    details = new MapDetails(setup.instance().roadmap());
    options
        .types()
        .forEach(
            (robot, type) ->
                Node.root(Map.of("--driver-option type." + robot, type))
                    .get("--driver-option type." + robot)
                    .check(() -> setup.instance().fleet().type(type)));
  }

  @Override
  public List<RobotReport> poll() {
    double now = clock.getAsDouble();
    transport.receive().forEach(message -> receive(message, now));
    Optional<String> fault = transport.fault();
    if (fault.isEmpty()) {
      rollCallEnds = Math.min(rollCallEnds, now + ROLL_CALL);
    }
    if (now >= nextReview) {
      nextReview = now + REVIEW_INTERVAL;
      touched.addAll(sessions.keySet());
    }
    if (!map.isDecided() && now >= rollCallEnds) {
      // Robots that were on the floor before a restart know best.
      map.decide(mapsOfRobots(true).isEmpty() ? mapsOfRobots(false) : mapsOfRobots(true));
    }
    List<RobotReport> changed = new ArrayList<>();
    for (String name : now < rollCallEnds || reported.isEmpty() ? sessions.keySet() : touched) {
      RobotSession session = requireNonNull(sessions.get(name));
      fault.ifPresentOrElse(session::loseTouch, () -> session.talk(now));
      RobotReport report = session.report(now);
      if (now >= rollCallEnds && !report.equals(reported.put(name, report))) {
        changed.add(report);
      }
    }
    touched.clear();
    return changed;
  }

  @Override
  public void send(String robot, Itinerary itinerary) {
    touch(robot, session -> session.follow(itinerary));
  }

  @Override
  public void setJobs(String robot, Map<Integer, Job> jobs) {
    touch(robot, session -> session.robot.jobs = jobs);
  }

  @Override
  public void remind(String robot, Itinerary itinerary) {
    kept.put(robot, itinerary);
    touch(robot, session -> session.remind(itinerary));
  }

  @Override
  public void hold(String robot) {
    touch(robot, RobotSession::hold);
  }

  @Override
  public void cancel(String robot) {
    touch(robot, RobotSession::cancel);
  }

  @Override
  public void setPaused(String robot, boolean paused) {
    if (paused) {
      pausedRobots.add(robot);
      touch(robot, RobotSession::pause);
    } else {
      resume(robot, true);
    }
  }

  @Override
  public void endPause(String robot) {
    resume(robot, false);
  }

  @Override
  public List<RobotMessage> messages(String robot) {
    RobotSession session = sessions.get(robot);
    return session == null ? List.of() : session.publisher.log.all();
  }

  @Override
  public RobotCheck check(String robot) {
    RobotSession session = sessions.get(robot);
    return session == null ? RobotLink.super.check(robot) : session.check();
  }

  @Override
  public Optional<String> fault() {
    return transport.fault();
  }

  @Override
  public void close() {
    transport.close();
  }

  private void resume(String robot, boolean byOperator) {
    pausedRobots.remove(robot);
    touch(robot, session -> session.resume(byOperator));
  }

  private void touch(String robot, Consumer<RobotSession> change) {
    RobotSession session = sessions.get(robot);
    if (session != null) {
      change.accept(session);
      touched.add(robot);
    }
  }

  private List<String> mapsOfRobots(boolean ifPlaced) {
    return sessions.values().stream().flatMap(session -> session.mapId(ifPlaced).stream()).toList();
  }

  private void receive(Transport.Message message, double now) {
    String prefix =
        options.prefixes().keySet().stream()
            .filter(message.topic()::startsWith)
            .findFirst()
            .orElse("");
    if (prefix.isEmpty()) {
      if (message.payload().hasRemaining()) {
        warn(
            message,
            "its robot speaks another version of VDA 5050; this service listens below "
                + String.join(", ", options.prefixes().keySet()),
            now);
      }
      return;
    }
    Matcher address = ADDRESS.matcher(message.topic().substring(prefix.length()));
    if (!address.matches()) {
      warn(message, "a serial number may hold only letters, digits and _ . : -", now);
      return;
    }
    String manufacturer = address.group(1);
    String serial = address.group(2);
    String topic = address.group(3);
    // An empty payload clears a retained message.
    if (!message.payload().hasRemaining()
        || (message.retained() && !List.of("connection", "factsheet").contains(topic))) {
      return;
    }
    String name = options.fullNames() ? manufacturer + "/" + serial : serial;
    Edition edition = requireNonNull(options.prefixes().get(prefix));
    RobotSession session = sessions.get(name);
    if (session != null && !session.robot.manufacturer.equals(manufacturer)) {
      warn(
          message,
          "a robot of another manufacturer has the same serial number; --driver-option full-names=true tells them apart",
          now);
      return;
    }
    // What is retained on the topics of an older version must not hide a robot that has been
    // upgraded.
    if (session == null
        || (session.robot.edition != edition && !session.hasState() && !message.retained())) {
      session =
          open(
              name,
              prefix,
              new RobotProfile(edition, manufacturer, serial, setup.instance(), givenType(name)));
    } else if (session.robot.edition != edition) {
      if (!message.retained()) {
        warn(
            message,
            "this robot has spoken another version since the service started; restart the service",
            now);
      }
      return;
    }
    touched.add(name);
    if (!topic.equals("visualization") && message.payload().remaining() <= Payloads.MAX_BYTES) {
      session.publisher.log.add(
          false, message.topic(), UTF_8.decode(message.payload().duplicate()).toString());
    }
    try {
      Node body = Payloads.parse(message.payload());
      switch (topic) {
        case "state" -> session.takeState(VehicleState.read(body, edition), now);
        case "factsheet" -> {
          session.takeFactsheet(Factsheet.read(body, edition, options));
          session
              .robot
              .shortcomings()
              .forEach(
                  found -> setup.warnings().accept("robot " + Payloads.quote(name) + ": " + found));
        }
        case "connection" ->
            session.takeConnection(Header.read(body), body.get("connectionState").text());
        default -> {
          // Every field of a visualization is optional.
          if (body.get("timestamp").isPresent()
              && body.get("headerId").isPresent()
              && body.get("version").isPresent()) {
            session.takePose(Header.read(body), Pose.read(body, edition));
          }
        }
      }
    } catch (InvalidInputException e) {
      String cause = String.valueOf(e.getMessage()).replaceAll("\\p{C}", "?");
      session.takeGarbled(cause);
      warn(message, cause, now);
    }
  }

  private RobotSession open(String name, String prefix, RobotProfile robot) {
    RobotSession session =
        new RobotSession(
            name,
            setup.siteId(),
            new OrderWriter(
                setup.instance().roadmap(),
                options,
                setup.tolerance(),
                RobotGeometry.of(setup).sideRoom(),
                new NodeHeadings(setup.instance().roadmap(), robot, details, options),
                map,
                robot,
                details),
            new RobotPublisher(transport, prefix, robot, options.strict()));
    sessions.put(name, session);
    Optional.ofNullable(kept.get(name)).ifPresent(session::remind);

    if (pausedRobots.contains(name)) {
      session.pause();
    }
    return session;
  }

  /** A robot that the site knows keeps its type. */
  private Optional<String> givenType(String name) {
    return setup.instance().agents().stream()
        .filter(agent -> agent.name().equals(name))
        .map(Agent::type)
        .reduce((earlier, later) -> later)
        .or(() -> Optional.ofNullable(options.types().get(name)));
  }

  private void warn(Transport.Message message, String cause, double now) {
    if (now >= warnedUntil) {
      warnedUntil = now + WARNING_INTERVAL;
      warned.clear();
    }
    if (warned.add(message.topic())) {
      setup
          .warnings()
          .accept("a message on " + Payloads.quote(message.topic()) + " is ignored: " + cause);
    }
  }

  @Override
  public boolean hasFreshPositions() {
    return true;
  }
}
