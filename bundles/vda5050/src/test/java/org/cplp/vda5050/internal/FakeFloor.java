package org.cplp.vda5050.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Snapshot;
import org.cplp.control.internal.FleetController;
import org.cplp.fixtures.Geometry;
import org.cplp.fixtures.Sketch;
import org.cplp.testkit.internal.WiredServices;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.cplp.vda5050.internal.rmf.RmfDeviceLink;

/**
 * A site, the VDA 5050 driver and fake robots on one simulated clock, with a broker that can be
 * unreliable.
 */
final class FakeFloor implements Transport, SiteListener {
  private static final double TICK = 0.1;

  final List<FakeAgv> agvs = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Map<Integer, TaskState> states = new HashMap<>();
  final FakeDevices devices;
  Site site;
  FleetController control;
  double time;
  boolean brokerUp = true;

  /** While it is down, robots drive on, and no one hears them. */
  boolean serviceUp = true;

  /** Whether a robot that is off every lane fails the test. */
  boolean keepsToLanes;

  /** Every reason for which a job was ever reported as blocked. */
  final List<String> blocks = new ArrayList<>();

  /** Whether what the site reports reaches the disk. */
  boolean storing = true;

  /** The chance that a message is lost, and again that a robot's state comes once more, late. */
  double unreliability;

  /**
   * The chance that a message to a robot comes twice, and again that it changes places with the
   * next.
   */
  double disorder;

  /** A message on its way to a robot. */
  private record Delivery(
      double due, FakeAgv agv, String topic, String payload, boolean mayBeOvertaken) {}

  private final List<Delivery> deliveries = new ArrayList<>();
  private Set<Integer> closedEdges = Set.of();
  private final Map<Integer, Double> leaveTimes = new HashMap<>();
  private String siteId = "test";
  private final Instance map;
  private final Map<String, String> options;
  Settings settings = Settings.of(Profile.DEFAULT).withPrecedence().withMargin(0.5);
  private final Random random;
  private final List<Message> inbox = new ArrayList<>();
  private final List<Message> stragglers = new ArrayList<>();
  private final List<Runnable> unstored = new ArrayList<>();
  private final List<Agent> agents = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final Map<Integer, Itinerary> itineraries = new HashMap<>();

  /** The sketch's agents become robots that the site has yet to find. */
  FakeFloor(Sketch sketch, long seed, Map<String, String> options) {
    this(sketch.build(), seed, options, agv -> {});
    runUntil(() -> agents.size() == agvs.size());
  }

  /** Does not wait for the site to find the robots. */
  FakeFloor(Instance site, long seed, Map<String, String> options, Consumer<FakeAgv> setUp) {
    map = site;
    devices = new FakeDevices(map.roadmap());
    this.options = options;
    random = new Random(seed);
    map.agents()
        .forEach(
            agent ->
                agvs.add(
                    new FakeAgv(
                        agent.name(),
                        map.roadmap().name(agent.start()),
                        Geometry.point(map.roadmap(), agent.start()))));
    agvs.forEach(setUp);
    restart();
  }

  FakeFloor(Sketch sketch) {
    this(sketch, 1, Map.of());
  }

  /**
   * Returns what puts the stored state of this moment back, under a new id, with the fleet paused.
   */
  Runnable backUp() {
    Map<Integer, Itinerary> itinerariesThen = Map.copyOf(itineraries);
    Map<Integer, TaskState> statesThen = Map.copyOf(states);
    int fleetThen = agents.size();
    return () -> {
      agents.subList(fleetThen, agents.size()).clear();
      itineraries.clear();
      itineraries.putAll(itinerariesThen);
      states.clear();
      states.putAll(statesThen);
      siteId = "restored";
      restart();
      control.beginPaused(Set.of());
      site.setStopped(true);
    };
  }

  /** Starts again from what has been stored. */
  void restart() {
    serviceUp = true;
    unstored.clear();
    inbox.clear();
    Instance known = new Instance(map.roadmap(), map.fleet(), agents, List.of());
    List<Snapshot.Unfinished> open =
        IntStream.range(0, tasks.size())
            .filter(task -> !isOver(task))
            .mapToObj(task -> new Snapshot.Unfinished(task, tasks.get(task), state(task)))
            .toList();
    site =
        new WiredServices()
            .sites()
            .resume(
                known,
                settings,
                new Snapshot(
                    time,
                    agents.stream().map(agent -> List.of(new Waypoint(agent.start(), 0))).toList(),
                    leaveTimes,
                    closedEdges,
                    open,
                    tasks.size(),
                    itineraries));
    site.addListener(this);
    LinkSetup setup =
        new LinkSetup(
            URI.create("mqtt://localhost"),
            options,
            known,
            settings,
            siteId,
            () -> time,
            warnings::add);
    control =
        new FleetController(
            site,
            new Vda5050Link(setup, this, () -> time),
            Optional.of(devices)
                .filter(FakeDevices::hasAny)
                .map(
                    own ->
                        new RmfDeviceLink(
                            new LinkSetup(
                                setup.address(),
                                Map.of(),
                                known,
                                settings,
                                "test",
                                () -> time,
                                warnings::add),
                            own,
                            () -> time)),
            setup,
            unstored::add);
    agvs.forEach(agv -> announce(agv, agv.online ? "ONLINE" : "CONNECTIONBROKEN"));
  }

  int submit(Job job) {
    tasks.add(job);
    return site.submit(job);
  }

  void announce(FakeAgv agv, String connectionState) {
    agv.online = connectionState.equals("ONLINE");
    injectAt(
        prefixOf(agv) + agv.name + "/connection",
        "{\"headerId\":1,\"timestamp\":\"2026-01-01T00:00:00.00Z\",\"version\":\""
            + (agv.isVersion3() ? "3.0.0" : "2.1.0")
            + "\",\"connectionState\":\""
            + connectionState
            + "\"}");
  }

  private static String prefixOf(FakeAgv agv) {
    return agv.isVersion3() ? "vda5050/v3/fake/" : "uagv/v2/fake/";
  }

  void inject(String topic, String payload) {
    injectAt("uagv/v2/fake/" + topic, payload);
  }

  void injectAt(String topic, String payload) {
    inbox.add(new Message(topic, UTF_8.encode(payload), false));
  }

  TaskState state(int task) {
    return states.getOrDefault(task, TaskState.OPEN);
  }

  boolean isCompleted(int task) {
    return state(task).status() == TaskState.Status.COMPLETED;
  }

  String reason(String robot) {
    return control.robots().stream()
        .filter(status -> status.name().equals(robot))
        .map(RobotControl.RobotStatus::reason)
        .findFirst()
        .orElse("unknown");
  }

  void runFor(double seconds) {
    double end = time + seconds;
    runUntil(() -> time >= end);
  }

  void finish() {
    runUntil(() -> IntStream.range(0, tasks.size()).allMatch(this::isOver));
  }

  private boolean isOver(int task) {
    return isCompleted(task) || state(task).status() == TaskState.Status.CANCELLED;
  }

  void runUntil(BooleanSupplier condition) {
    double limit = time + 5000;
    while (!condition.getAsBoolean()) {
      assertTrue(time < limit, () -> "stuck: " + control.robots() + " " + states);
      time += TICK;
      deliverDue();
      devices.tick(time, agvs);
      agvs.forEach(
          agv ->
              agv.tick(time, TICK)
                  .filter(state -> agv.online && arrives())
                  .ifPresent(state -> deliver(agv, state)));
      for (FakeAgv one : agvs) {
        assertTrue(
            agvs.stream()
                .allMatch(
                    other ->
                        other.equals(one)
                            || !other.mapId.equals(one.mapId)
                            || one.position.distance(other.position)
                                >= radiusOf(one) + radiusOf(other)),
            "a collision");
        assertTrue(
            !keepsToLanes || isOnALane(one),
            () -> one.name + " is off the lanes at " + one.position);
      }
      if (!serviceUp) {
        continue;
      }
      site.advanceTo(time);
      if (storing) {
        unstored.forEach(Runnable::run);
        unstored.clear();
      }
      control.tick();
    }
  }

  private boolean isOnALane(FakeAgv agv) {
    Roadmap roadmap = map.roadmap();
    Position at = new Position(agv.position.x, agv.position.y);
    return IntStream.range(0, roadmap.edgeCount())
        .anyMatch(edge -> at.distanceTo(roadmap, roadmap.source(edge), roadmap.target(edge)) < 0.3);
  }

  private double radiusOf(FakeAgv agv) {
    return map.fleet()
        .type(
            agvs.indexOf(agv) < map.agents().size()
                ? map.agents().get(agvs.indexOf(agv)).type()
                : "")
        .radius();
  }

  @Override
  public List<Message> receive() {
    if (!stragglers.isEmpty() && random.nextInt(10) == 0) {
      inbox.add(stragglers.remove(0));
    }
    List<Message> received = brokerUp ? List.copyOf(inbox) : List.of();
    inbox.clear();
    return received;
  }

  @Override
  public void publish(String topic, String payload) {
    String[] levels = topic.split("/", -1);
    for (FakeAgv agv : agvs) {
      if (topic.startsWith(prefixOf(agv) + agv.name + "/") && agv.online && arrives()) {
        VdaSchemas.check(agv.isVersion3(), levels[4], payload);
        do {
          enqueue(
              new Delivery(
                  time + agv.lag, agv, levels[4], payload, random.nextDouble() < disorder));
        } while (random.nextDouble() < disorder);
      }
    }
    deliverDue();
  }

  private void enqueue(Delivery delivery) {
    int last = deliveries.size() - 1;
    while (last >= 0 && !deliveries.get(last).agv().equals(delivery.agv())) {
      last--;
    }
    if (last >= 0 && deliveries.get(last).mayBeOvertaken()) {
      Delivery overtaken =
          deliveries.set(
              last,
              new Delivery(
                  delivery.due(), delivery.agv(), delivery.topic(), delivery.payload(), false));
      deliveries.add(
          new Delivery(
              delivery.due() + 2, overtaken.agv(), overtaken.topic(), overtaken.payload(), false));
    } else {
      deliveries.add(delivery);
    }
  }

  /** Each robot gets its messages in the order of the list. */
  private void deliverDue() {
    Set<FakeAgv> waiting = new HashSet<>();
    for (Iterator<Delivery> all = deliveries.iterator(); all.hasNext(); ) {
      Delivery delivery = all.next();
      if (delivery.due() > time || waiting.contains(delivery.agv())) {
        waiting.add(delivery.agv());
      } else {
        all.remove();
        delivery
            .agv()
            .receive(
                delivery.topic(), JsonParser.parseString(delivery.payload()).getAsJsonObject());
      }
    }
  }

  @Override
  public void closedEdgesChanged(Set<Integer> edges) {
    unstored.add(() -> closedEdges = edges);
  }

  @Override
  public void agentRetired(int agent, double leaves) {
    unstored.add(() -> leaveTimes.put(agent, leaves));
  }

  @Override
  public void agentRenamed(int agent, String name) {
    unstored.add(() -> agents.set(agent, agents.get(agent).withName(name)));
  }

  @Override
  public Optional<String> fault() {
    return brokerUp ? Optional.empty() : Optional.of("the broker is down");
  }

  @Override
  public void close() {
    site.close();
  }

  @Override
  public void agentJoined(int number, Agent agent) {
    unstored.add(() -> agents.add(agent));
  }

  @Override
  public void itineraryChanged(int agent, Itinerary itinerary) {
    unstored.add(() -> itineraries.put(agent, itinerary));
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    unstored.add(() -> states.put(task, state));
    if (state.status() == TaskState.Status.BLOCKED) {
      blocks.add(state.reason());
    }
  }

  @Override
  public void notice(String message) {
    warnings.add(message);
  }

  private void deliver(FakeAgv agv, String state) {
    VdaSchemas.check(agv.isVersion3(), "state", state);
    if (agv.owesFactsheet) {
      agv.owesFactsheet = false;
      injectAt(prefixOf(agv) + agv.name + "/factsheet", agv.factsheet);
    }
    injectAt(prefixOf(agv) + agv.name + "/state", state);
    if (random.nextDouble() < unreliability) {
      stragglers.add(inbox.get(inbox.size() - 1));
    }
  }

  private boolean arrives() {
    return brokerUp && random.nextDouble() >= unreliability;
  }
}
