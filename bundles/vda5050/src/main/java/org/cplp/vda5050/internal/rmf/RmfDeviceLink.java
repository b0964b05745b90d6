package org.cplp.vda5050.internal.rmf;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.ResourceLink;
import org.cplp.api.io.Node;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.vda5050.internal.mqtt.Payloads;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.jspecify.annotations.Nullable;

/**
 * Brings what doors and lifts report in line with what is requested. A request is repeated until
 * the state shows it, so a lost message and a restart are the same case.
 */
public final class RmfDeviceLink implements ResourceLink {
  private static final int END_SESSION = 0;
  private static final int AGV_MODE = 1;
  private static final double REPEAT_SECONDS = 1;

  /**
   * A state that comes sooner after a request may be from before it: a door that is about to close.
   */
  private static final double ANSWER_SECONDS = 0.3;

  /** An older state is not driven on. */
  private static final double FRESH_SECONDS = 5;

  private static final int CLOSE_TRIES = 3;

  /** Seconds after a start for robots to say where they are, before anything is closed on one. */
  private static final double ROLL_CALL = 5;

  /** What is known and wanted of one device. */
  private static final class Device {
    final Set<Resource> users = new HashSet<>();
    @Nullable DeviceState state;
    double wantedSince;
    double sentAt = Double.NEGATIVE_INFINITY;

    /** Others may keep a door open, so it is not told to close for ever. */
    int closesLeft = CLOSE_TRIES;
  }

  private final Transport transport;
  private final DoubleSupplier clock;
  private final Consumer<String> warnings;
  private final String prefix;
  private final String requester;
  private final double rollCallEnds;
  private final Map<String, Device> doors = new TreeMap<>();
  private final Map<String, Device> lifts = new TreeMap<>();
  private final Set<String> warned = new HashSet<>();

  /**
   * Begins with nothing requested.
   *
   * @param clock in seconds; unlike the site's, it never stands still
   */
  public RmfDeviceLink(LinkSetup setup, Transport transport, DoubleSupplier clock) {
    this.transport = transport;
    this.clock = clock;
    warnings = setup.warnings();
    prefix = prefix(setup);
    rollCallEnds = clock.getAsDouble() + ROLL_CALL;
    requester = "cplp-" + setup.siteId();
    Facilities facilities = setup.instance().roadmap().facilities();
    facilities.doors().forEach(door -> doors.put(door.id(), new Device()));
    facilities.lifts().forEach(lift -> lifts.put(lift.id(), new Device()));
  }

  static String prefix(LinkSetup setup) {
    for (String name : setup.options().keySet()) {
      if (!Set.of("prefix", LinkSetup.USER, LinkSetup.PASSWORD, LinkSetup.TRUSTED).contains(name)) {
        throw new InvalidInputException(
            "unknown driver option \"devices." + name + "\"; known: devices.prefix");
      }
    }
    String prefix = setup.options().getOrDefault("prefix", "rmf");
    if (!prefix.matches("[^+#$\\p{C}]+")) {
      throw new InvalidInputException(
          "--driver-option devices.prefix: a topic cannot be empty, or hold + # $");
    }
    return prefix + "/";
  }

  @Override
  public void poll() {
    double now = clock.getAsDouble();
    transport.receive().stream()
        .filter(message -> !message.retained())
        .forEach(message -> receive(message, now));
    doors.forEach((id, door) -> steerDoor(id, door, now));
    lifts.forEach((id, lift) -> steerLift(id, lift, now));
  }

  @Override
  public void request(Resource resource) {
    Device device = deviceOf(resource.kind(), resource.id());
    if (resource.kind() == Resource.Kind.LIFT) {
      device.users.clear();
    }
    if (device.users.isEmpty()) {
      device.wantedSince = clock.getAsDouble();
      device.sentAt = Double.NEGATIVE_INFINITY;
    }
    device.users.add(resource);
    device.closesLeft = CLOSE_TRIES;
  }

  @Override
  public boolean isReady(Resource resource) {
    Device device = deviceOf(resource.kind(), resource.id());
    DeviceState state = device.state;
    return device.users.contains(resource)
        && state != null
        && state.open()
        && state.heardAt()
            >= Math.max(device.wantedSince + ANSWER_SECONDS, clock.getAsDouble() - FRESH_SECONDS)
        && (resource.kind() == Resource.Kind.DOOR
            || (state.floor().equals(resource.floor())
                && state.session().equals(sessionOf(resource))));
  }

  @Override
  public void release(Resource resource) {
    Device device = deviceOf(resource.kind(), resource.id());
    if (device.users.remove(resource) && device.users.isEmpty()) {
      device.sentAt = Double.NEGATIVE_INFINITY;
    }
  }

  @Override
  public Optional<String> fault(Resource.Kind kind, String id) {
    return Optional.ofNullable(deviceOf(kind, id).state).flatMap(DeviceState::fault);
  }

  @Override
  public void close() {
    transport.close();
  }

  /** The whole site is one requester, so that a door stays open until its last robot is through. */
  private void steerDoor(String id, Device door, double now) {
    boolean wanted = !door.users.isEmpty();
    boolean due =
        wanted
            ? !door.users.stream().allMatch(this::isReady)
            : door.closesLeft > 0 && now >= rollCallEnds;
    if (due && now >= door.sentAt + REPEAT_SECONDS && transport.fault().isEmpty()) {
      door.closesLeft -= wanted ? 0 : 1;
      JsonObject mode = new JsonObject();
      mode.addProperty("value", wanted ? DeviceState.OPEN : DeviceState.CLOSED);
      JsonObject request = new JsonObject();
      request.addProperty("door_name", id);
      request.addProperty("requester_id", requester);
      request.add("requested_mode", mode);
      send("adapter_door_requests", request, door, now);
    }
  }

  private void steerLift(String id, Device lift, double now) {
    Optional<Resource> user = lift.users.stream().findFirst();
    String session = lift.state == null ? "" : lift.state.session();
    boolean isStale =
        session.startsWith(requester + "/")
            && !user.map(this::sessionOf).equals(Optional.of(session));
    if ((isStale ? now >= rollCallEnds : user.filter(own -> !isReady(own)).isPresent())
        && now >= lift.sentAt + REPEAT_SECONDS) {
      JsonObject request = new JsonObject();
      request.addProperty("lift_name", id);
      request.addProperty("session_id", isStale ? session : sessionOf(user.orElseThrow()));
      request.addProperty("request_type", isStale ? END_SESSION : AGV_MODE);
      request.addProperty(
          "destination_floor",
          isStale ? requireNonNull(lift.state).floor() : user.orElseThrow().floor());
      request.addProperty("door_state", isStale ? DeviceState.CLOSED : DeviceState.OPEN);
      send("adapter_lift_requests", request, lift, now);
    }
  }

  private void send(String topic, JsonObject request, Device device, double now) {
    Instant time = Instant.now();
    JsonObject stamp = new JsonObject();
    stamp.addProperty("sec", time.getEpochSecond());
    stamp.addProperty("nanosec", time.getNano());
    request.add("request_time", stamp);
    device.sentAt = now;
    transport.publish(prefix + topic, request.toString());
  }

  /** A building has more devices than a site uses; the others are none of its business. */
  private void receive(Transport.Message message, double now) {
    try {
      Node body = Payloads.parse(message.payload());
      boolean isDoor = message.topic().endsWith("door_states");
      Device device =
          isDoor
              ? doors.get(body.get("door_name").text())
              : lifts.get(body.get("lift_name").text());
      if (device != null) {
        device.state = isDoor ? DeviceState.ofDoor(body, now) : DeviceState.ofLift(body, now);
      }
    } catch (InvalidInputException e) {
      if (warned.add(message.topic())) {
        warnings.accept(
            "a message on "
                + Payloads.quote(message.topic())
                + " is ignored: "
                + Payloads.quote(String.valueOf(e.getMessage())));
      }
    }
  }

  private String sessionOf(Resource resource) {
    return requester + "/" + resource.robot();
  }

  private Device deviceOf(Resource.Kind kind, String id) {
    return requireNonNull((kind == Resource.Kind.DOOR ? doors : lifts).get(id));
  }
}
