package org.cplp.vda5050.internal.rmf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.model.Door;
import org.cplp.api.model.Lift;
import org.cplp.api.model.VertexPair;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.vda5050.internal.RecordingTransport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RmfDeviceLinkTest {
  private static final Resource DOOR = new Resource(Resource.Kind.DOOR, "gate", "ada", "");
  private static final Resource LIFT = new Resource(Resource.Kind.LIFT, "hoist", "ada", "G");

  private final RecordingTransport broker = new RecordingTransport();
  private final List<String> warnings = new ArrayList<>();
  private final RmfDeviceLink link = connect();
  private double now;

  @Test
  void aDoorIsReadyOnlyOnAFreshStateFromAfterTheRequest() {
    link.request(DOOR);
    hearOpenDoor(0.1, false);
    assertFalse(link.isReady(DOOR), "it may be about to close");
    hearOpenDoor(1, true);
    assertFalse(link.isReady(DOOR), "a retained state may be of any age");
    hearOpenDoor(1, false);
    now = 6;
    assertTrue(link.isReady(DOOR));
    now = 6.1;
    assertFalse(link.isReady(DOOR));
  }

  @Test
  void aDoorStaysOpenForItsLastRobotAndIsThenToldThriceToClose() {
    Resource second = new Resource(Resource.Kind.DOOR, "gate", "bob", "");
    link.request(DOOR);
    link.request(second);
    link.release(DOOR);
    hearOpenDoor(10, false);
    assertEquals(List.of(), broker.takePublished());
    link.release(second);
    IntStream.range(11, 20).forEach(time -> hearOpenDoor(time, false));
    assertEquals(
        List.of(0, 0, 0),
        broker.takePublished().stream()
            .map(request -> request.getAsJsonObject("requested_mode").get("value").getAsInt())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "G, 0, cplp-a/ada, true",
    "U, 0, cplp-a/ada, false",
    "G, 1, cplp-a/ada, false",
    "G, 0, cplp-a/bob, false"
  })
  void aLiftIsReadyWhenItStandsAtTheFloorForThisRobot(
      String floor, int motion, String session, boolean ready) {
    link.request(LIFT);
    hearLift(1, floor, motion, session, 2);
    assertEquals(ready, link.isReady(LIFT));
  }

  @ParameterizedTest
  @CsvSource({"cplp-a/bob, 4.9, 0", "cplp-a/bob, 5, 1", "cplp-other/bob, 5, 0"})
  void afterTheRollCallOnlyThisSitesOldSessionIsEnded(String session, double time, int ends) {
    hearLift(time, "G", 0, session, 2);
    assertEquals(
        ends,
        broker.takePublished().stream()
            .filter(
                request -> request.has("lift_name") && request.get("request_type").getAsInt() == 0)
            .count());
  }

  @Test
  void aFaultIsNamedAndAGarbledTopicIsWarnedOfOnce() {
    hearLift(1, "G", 0, "", 3);
    broker.deliver("rmf/lift_states", "{", false);
    broker.deliver("rmf/lift_states", "{'lift_name': 'hoist'}", false);
    link.poll();
    assertEquals(Optional.of("it is in fire mode"), link.fault(Resource.Kind.LIFT, "hoist"));
    assertEquals(1, warnings.size());
    hearLift(2, "G", 0, "", 2);
    assertEquals(Optional.empty(), link.fault(Resource.Kind.LIFT, "hoist"));
  }

  private void hearOpenDoor(double time, boolean retained) {
    now = time;
    broker.deliver(
        "rmf/door_states", "{'door_name': 'gate', 'current_mode': {'value': 2}}", retained);
    link.poll();
  }

  private void hearLift(double time, String floor, int motion, String session, int mode) {
    now = time;
    broker.deliver(
        "rmf/lift_states",
        "{'lift_name': 'hoist', 'door_state': 2, 'current_floor': '%s', 'motion_state': %d, 'session_id': '%s', 'current_mode': %d}"
            .formatted(floor, motion, session, mode),
        false);
    link.poll();
  }

  private RmfDeviceLink connect() {
    Sketch sketch = new Sketch().lane(0, 0, 2, 0);
    int upstairs = sketch.builder().vertex("upstairs", 6, 0);
    IntStream.range(0, upstairs)
        .forEach(vertex -> sketch.builder().facilities().floor(vertex, "G"));
    sketch
        .builder()
        .facilities()
        .floor(upstairs, "U")
        .door(new Door("gate", List.of(new VertexPair(0, 1))))
        .lift(new Lift("hoist", List.of(2, upstairs), 6));
    return new RmfDeviceLink(
        new LinkSetup(
            URI.create("mqtt://localhost"),
            Map.of(),
            sketch.build(),
            Settings.of(Profile.DEFAULT),
            "a",
            () -> now,
            warnings::add),
        broker,
        () -> now);
  }
}
