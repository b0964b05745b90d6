package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.driver.RobotMessage;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Robots that say what they are, in versions 2.1 and 3.0. */
class FactsheetTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 9, 0).lane(0, 0, 0, 2).agent(0, 0);

  private FakeFloor floor;

  @AfterEach
  void noRobotHasComplained() {
    floor.agvs.forEach(agv -> assertEquals(List.of(), agv.complaints));
    floor.close();
  }

  @Test
  void robotsOfAllVersionsWorkInOneFleet() {
    sketch
        .lane(9, 0, 9, 2, 0, 2)
        .agent(9, 2)
        .agent(0, 2)
        .builder()
        .edge(sketch.at(0, 1), sketch.at(1, 0), 0.9);
    Iterator<String> versions = List.of("3.0.0", "2.1.0", "2.0.0").iterator();
    floor = new FakeFloor(sketch.build(), 1, Map.of(), agv -> agv.version = versions.next());
    floor.runFor(6);
    for (int agent = 0; agent < 3; agent++) {
      floor.submit(Job.through(0, sketch.at(0, 1), sketch.at(5, 0)).pinnedTo(agent));
    }
    floor.finish();
    for (FakeAgv agv : floor.agvs) {
      assertEquals(List.of("pick 0,1", "drop 5,0"), agv.served);
      assertEquals(agv.version, agv.orders.get(0).get("version").getAsString());
      assertTrue(
          agv.orders
              .toString()
              .contains(agv.isVersion3() ? "\"maximumSpeed\":0.9" : "\"maxSpeed\":0.9"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.1.0 | {"physicalParameters": {"length": 1.8, "width": 1.2}}                                | 1.082
          2.1.0 | {"agvGeometry": {"envelopes2d": [{"polygonPoints": [{"x": -1.2, "y": 0.5}]}]}}       | 1.300
          3.0.0 | {"mobileRobotGeometry": {"envelopes2d": [{"vertices": [{"x": -1.2, "y": 0.5}]}]}}    | 1.300
          """)
  void aRobotLargerThanItsTypeIsNotDriven(String version, String factsheet, String radius) {
    start(version, factsheet);
    floor.runFor(30);
    assertTrue(
        floor
            .reason("r0")
            .contains("larger than its type: its factsheet needs a radius of " + radius),
        floor.reason("r0"));
    assertEquals(List.of(), floor.agvs.get(0).orders);
  }

  @ParameterizedTest
  @CsvSource({
    "2.1.0, maxArrayLens, minOrderInterval",
    "3.0.0, maximumArrayLengths, minimumOrderInterval"
  })
  void ordersKeepToItsLimits(String version, String lengths, String interval) {
    start(
        version,
        "{'protocolLimits': {'"
            + lengths
            + "': {'order.nodes': 3}, 'timing': {'"
            + interval
            + "': 4}}}");
    floor.finish();
    FakeAgv agv = floor.agvs.get(0);
    assertEquals(List.of("pick 9,0", "drop 0,2"), agv.served);
    assertEquals(
        3,
        agv.orders.stream()
            .mapToInt(order -> order.getAsJsonArray("nodes").size())
            .max()
            .orElseThrow());
    for (int i = 1; i < agv.orderTimes.size(); i++) {
      assertTrue(
          agv.orderTimes.get(i) - agv.orderTimes.get(i - 1) > 4 - 1e-6, agv.orderTimes.toString());
    }
  }

  @Test
  void noFieldIsSentThatItLacks() {
    sketch
        .builder()
        .edge(sketch.at(0, 1), sketch.at(1, 0), 0.9)
        .edge(sketch.at(1, 0), sketch.at(0, 1), 0.9);
    start(
        "2.1.0",
        "{'protocolFeatures': {'optionalParameters': [{'parameter': 'order.nodes.nodePosition.theta', 'support': 'REQUIRED'}, {'parameter': 'order.edges.length', 'support': 'REQUIRED'}]}}");
    floor.finish();
    String orders = floor.agvs.get(0).orders.toString();
    assertTrue(
        orders.contains("1,0-0,1")
            && !orders.contains("maxSpeed")
            && !orders.contains("allowedDeviationXY"),
        orders);
    assertTrue(
        floor.warnings.toString().contains("not told of the lanes' speed limits"),
        floor.warnings.toString());
    assertTrue(
        floor.warnings.toString().contains("requires the field \"order.edges.length\""),
        floor.warnings.toString());
    assertTrue(orders.contains("theta") && !floor.warnings.toString().contains("theta"), orders);
  }

  @Test
  void aRobotThatCannotPickIsNotSentToPick() {
    start("2.1.0", "{'protocolFeatures': {'agvActions': [{'actionType': 'stateRequest'}]}}");
    floor.runFor(15);
    assertEquals("its factsheet lacks the action pick", floor.reason("r0"));
    assertEquals(List.of(), floor.agvs.get(0).orders);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.1.0 | {'maxStringLens': {'idNumericalOnly': true}}       | [0-9]+
          2.1.0 | {'maxStringLens': {'idLen': 16}}                   | .{1,16}
          3.0.0 | {'maximumStringLengths': {'maximumIdLength': 16}}  | .{1,16}
          """)
  void idsTakeTheFormThatItAsksFor(String version, String limits, String form) {
    Roadmap.Builder numbered = Roadmap.builder();
    for (int i = 0; i < 9; i++) {
      numbered.vertex("10000000" + i, 3 * i, 0);
    }
    IntStream.range(0, 8).forEach(i -> numbered.lane(i, i + 1));
    floor =
        new FakeFloor(
            new Instance(numbered.build(), new Fleet(1, 1), List.of(new Agent("r0", 0)), List.of()),
            1,
            Map.of(),
            agv -> {
              agv.version = version;
              agv.idForm = form;
              agv.factsheet = ("{'protocolLimits': " + limits + "}").replace('\'', '"');
            });
    FakeAgv agv = floor.agvs.get(0);
    floor.submit(Job.through(0, 8, 1));
    floor.runUntil(() -> agv.position.x > 4);
    floor.restart();
    floor.runUntil(() -> agv.position.x > 13);
    agv.reboot();
    floor.finish();

    assertEquals(List.of("pick 100000008", "drop 100000001"), agv.served);
    assertEquals(List.of(), floor.warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'protocolLimits': {'maxStringLens': {'idNumericalOnly': true}}} | allows only digits in an id, but the map has the node "0,0" | allows only digits in an id, but its order needs "0,0"
          {'protocolLimits': {'maxStringLens': {'idLen': 6}}}              | allows 6 characters in an id, but ours need 16              | allows 6 characters in an id, but its order needs
          {'protocolFeatures': {'agvActions': [{'actionType': 'pick', 'actionScopes': ['INSTANT']}]}} | does not allow the action pick on a node | does not allow the action pick on a node
          """)
  void anOrderThatItCouldNotTakeIsNotSentAndTheCauseIsNamed(
      String factsheet, String warning, String reason) {
    start("2.1.0", factsheet);
    floor.runFor(15);

    assertTrue(floor.warnings.toString().contains(warning), floor.warnings.toString());
    assertTrue(floor.reason("r0").contains(reason), floor.reason("r0"));
    assertEquals(List.of(), floor.agvs.get(0).orders);
  }

  @Test
  void aSafetyFieldIsNoPartOfItsBody() {
    start(
        "2.1.0",
        "{'agvGeometry': {'envelopes2d': [{'set': 'body', 'polygonPoints': [{'x': 0.3, 'y': 0.3}]}, {'set': 'protective field', 'polygonPoints': [{'x': 1.5, 'y': 0.4}]}]}}");
    floor.finish();

    assertEquals(2, floor.agvs.get(0).served.size());
  }

  @Test
  void itsSeriesNamesItsType() {
    Fleet fleet =
        new Fleet(1, 1, Map.of("fake.mule", new RobotType(0.5, 1), "ox", new RobotType(1, 1)));
    Instance site =
        sketch.build(
            fleet,
            List.of(
                new Agent("r0", 0).withType("fake.mule"),
                new Agent("r1", sketch.at(9, 0)).withType("ox")));
    floor =
        new FakeFloor(
            site,
            1,
            Map.of(),
            agv ->
                agv.factsheet =
                    agv.name.equals("r0")
                        ? "{\"typeSpecification\": {\"seriesName\": \"mule\"}}"
                        : null);
    floor.submit(Job.through(0, sketch.at(0, 2)).withTypes(List.of("fake.mule")));
    floor.finish();
    assertTrue(
        floor.reason("r1").startsWith("it has no type; give --driver-option type."),
        floor.reason("r1"));
  }

  @Test
  void aCriticalErrorEndsItsOrderButNotItsWork() {
    start("3.0.0", "{}");
    FakeAgv agv = floor.agvs.get(0);
    floor.runUntil(() -> agv.position.x > 5);
    agv.errors.add(Map.of("errorType", "NODE_UNREACHABLE", "errorLevel", "CRITICAL"));
    floor.runUntil(() -> !agv.hasOrder());
    assertTrue(floor.reason("r0").contains("NODE_UNREACHABLE"), floor.reason("r0"));
    agv.errors.clear();
    floor.finish();
    assertEquals(List.of("pick 9,0", "drop 0,2"), agv.served);
  }

  @Test
  void theLogOfItsMessagesIsBounded() {
    start("2.1.0", "{}");
    floor.finish();
    List<RobotMessage> log = floor.control.messages("r0");
    assertEquals(
        floor.agvs.get(0).orders.stream().map(JsonObject::toString).toList(),
        log.stream()
            .filter(message -> message.sent() && message.topic().endsWith("/order"))
            .map(RobotMessage::text)
            .toList());
    floor.agvs.get(0).reportInterval = 1;
    floor.runFor(400);
    assertEquals(200, floor.control.messages("r0").size());
  }

  private void start(String version, String factsheet) {
    floor =
        new FakeFloor(
            sketch.build(),
            1,
            Map.of(),
            agv -> {
              agv.version = version;
              agv.factsheet = factsheet.replace('\'', '"');
            });
    floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(0, 2)));
  }
}
