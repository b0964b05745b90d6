package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class Vda5050Test {
  private final Sketch sketch = new Sketch().room(0, 0, 9, 2).agent(0, 0).agent(0, 2);
  private final FakeFloor floor =
      new FakeFloor(sketch, 1, Map.of("pick.height", "0.5", "map-id", "hall"));
  private final FakeAgv first = floor.agvs.get(0);
  private final FakeAgv second = floor.agvs.get(1);

  @Test
  void anOrderHasABaseAndAHorizonAndIsStitchedUpToItsPick() {
    floor.submit(job(6, 9).pinnedTo(0));
    floor.finish();
    assertEquals(
        "0 0,0#0 1,0#2 2,0#4 (3,0#6) (4,0#8) (5,0#10) (6,0#12)", outline(first.orders.get(0)));
    assertEquals("1 2,0#4 3,0#6 (4,0#8) (5,0#10) (6,0#12)", outline(first.orders.get(1)));
    assertTrue(first.orders.get(4).toString().contains("{\"key\":\"height\",\"value\":0.5}"));
    assertEquals("2.1.0", first.orders.get(0).get("version").getAsString());
    assertEquals(List.of("pick 6,0", "drop 9,0"), first.served);
    assertEquals(List.of(), first.complaints);
  }

  @Test
  void aRouteThatPassesANodeTwiceIsToldApartBySequence() {
    // To let the other by, a robot must go into the alcove and come out over the same node.
    Sketch alcove = new Sketch().lane(0, 0, 6, 0).lane(3, 0, 3, 1).agent(0, 0).agent(6, 0);
    FakeFloor narrow = new FakeFloor(alcove);
    narrow.submit(Job.through(0, alcove.at(6, 0)).pinnedTo(0));
    narrow.submit(Job.through(0, alcove.at(0, 0)).pinnedTo(1));
    narrow.submit(
        Job.through(0, alcove.at(2, 0), alcove.at(5, 0), alcove.at(2, 0), alcove.at(2, 0))
            .withDwell(2)
            .pinnedTo(1));
    narrow.finish();
    assertTrue(
        narrow.agvs.stream()
            .anyMatch(agv -> String.join(" ", agv.passed).matches(".*3,0 (3,1 )+3,0.*")));
    assertEquals(List.of("pick 2,0", "drop 2,0"), narrow.agvs.get(1).served);
    narrow.agvs.forEach(agv -> assertEquals(List.of(), agv.complaints));
  }

  @Test
  void noRobotHearsOfAStepBeforeItIsStored() {
    floor.storing = false;
    floor.submit(job(6, 9));
    floor.runFor(20);
    assertEquals(List.of(), Stream.concat(first.orders.stream(), second.orders.stream()).toList());
    floor.storing = true;
    floor.finish();
  }

  @Test
  void aRobotThatRejectsItsOrderLosesTheJobAndIsTriedAgainLater() {
    first.rejects = true;
    floor.submit(job(1, 9));
    floor.runFor(5);
    assertEquals("it rejected an order with \"orderError: no such load\"", floor.reason("r0"));
    floor.finish();
    assertEquals(List.of("pick 1,0", "drop 9,0"), second.served);
    first.rejects = false;
    floor.submit(job(2, 3).pinnedTo(0));
    floor.finish();
  }

  @Test
  void aFatalErrorCancelsTheOrderAndTheRobotGoesOnFromTheMiddleOfItsEdge() {
    floor.submit(job(1, 9).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 10);
    first.errors.add(Map.of("errorType", "motor", "errorLevel", "FATAL"));
    first.report();
    floor.runFor(10);
    assertEquals(
        "robot \"r0\" has stopped: it has the fatal error \"motor\"", floor.state(0).reason());
    assertEquals(1, first.cancellations);
    assertEquals(1, floor.site.progress().itinerary(0).base().size());
    first.errors.clear();
    first.report();
    floor.finish();
    assertEquals(List.of("pick 1,0", "drop 9,0"), first.served);
    assertEquals(List.of(), first.complaints);
  }

  @Test
  void aFailedPickIsNotCompletionAndWaitsForAnOperator() {
    first.failsActions = true;
    floor.submit(job(2, 4).pinnedTo(0));
    floor.runFor(100);
    assertTrue(
        floor.state(0).reason().contains("its action at \"2,0\" failed"), floor.state(0).reason());
    assertEquals("2,0", first.lastNode);
    first.failsActions = false;
    floor.control.command("r0", RobotControl.Command.RESUME);
    floor.finish();
    assertEquals(List.of("pick 2,0", "drop 4,0"), first.served);
  }

  @Test
  void aSilentRobotsSpaceStaysReservedUntilAnOperatorFreesIt() {
    floor.submit(job(8, 9).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 4);
    assertThrows(
        InvalidInputException.class, () -> floor.control.command("r0", RobotControl.Command.FREE));
    first.online = false;
    first.speed = 0;
    int behind = floor.submit(job(3, 5).pinnedTo(1));
    floor.runFor(200);
    assertEquals("it has sent no state for over 35 s", floor.reason("r0"));
    assertEquals(TaskState.Status.BLOCKED, floor.state(behind).status());
    floor.restart();
    floor.runFor(100);
    assertEquals(List.of(), second.served);

    first.position = new Coordinate(27, 6);
    floor.control.command("r0", RobotControl.Command.FREE);
    floor.runUntil(() -> floor.isCompleted(behind));
    first.speed = 1;
    first.reboot();
    floor.announce(first, "ONLINE");
    floor.finish();
    assertEquals(List.of(), first.complaints);
  }

  @Test
  void aRobotThatLosesItsOrderIsFoundByItsPosition() {
    floor.submit(job(1, 9).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 10);
    floor.announce(first, "CONNECTIONBROKEN");
    floor.runUntil(() -> first.position.x > 13);
    first.reboot();
    floor.announce(first, "ONLINE");
    floor.finish();
    assertEquals(List.of("pick 1,0", "drop 9,0"), first.served);
  }

  @Test
  void aRobotDrivenAwayByHandIsAvoidedAndThenPlacedAnew() {
    second.mode = "MANUAL";
    second.position = new Coordinate(13.5, 0.6);
    second.report();
    floor.runFor(1);
    assertEquals("its operating mode is \"MANUAL\"", floor.reason("r1"));
    floor.submit(job(1, 9));
    floor.finish();
    second.mode = "AUTOMATIC";
    second.report();
    floor.runFor(1);
    assertTrue(
        floor.reason("r1").startsWith("at (13.50, 0.60) it is outside the space"),
        floor.reason("r1"));
    second.position = new Coordinate(12.1, 3);
    second.report();
    floor.submit(job(2, 3).pinnedTo(1));
    floor.finish();
    assertEquals("4,1", second.passed.get(0));
  }

  @Test
  void aRobotThatDoesNotListStateRequestsIsBelievedAfterAWhile() {
    first.listsInstantActions = false;
    floor.restart();
    floor.runFor(5);
    assertEquals(
        List.of("it has not reported since the service started", ""),
        List.of(floor.reason("r0"), floor.reason("r1")));
    floor.submit(job(1, 2).pinnedTo(0));
    floor.finish();
  }

  @Test
  void aPausedRobotKeepsItsOrder() {
    floor.submit(job(6, 9).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 4);
    floor.control.command("r0", RobotControl.Command.PAUSE);
    floor.runFor(100);
    assertTrue(first.paused && first.hasOrder() && first.position.x < 5);
    floor.control.command("r0", RobotControl.Command.RESUME);
    floor.finish();
    assertEquals(0, first.cancellations);
  }

  @Test
  void anOperatorsStopOutlastsARestart() {
    floor.control.command("r0", RobotControl.Command.STOP);
    floor.runFor(1);
    floor.restart();
    floor.submit(job(1, 9));
    floor.finish();
    assertEquals(List.of(), first.orders);
  }

  @Test
  void malformedMessagesAreNamedAndDoNoHarm() {
    floor.submit(job(6, 9));
    for (String payload :
        List.of(
            "{",
            "[]",
            "null",
            "[".repeat(100_000),
            "{\"headerId\":1e99,\"timestamp\":\"now\"}",
            "{\"headerId\":-1}")) {
      floor.inject("r0/state", payload);
      floor.inject("r1/connection", payload);
      floor.inject("r1/visualization", payload);
      floor.runFor(1);
    }
    floor.inject("new/state", "{\"headerId\":1,\"timestamp\":\"noon\"}");
    floor.inject("<b>/state", "{}");
    floor.finish();
    assertTrue(
        floor.warnings.contains(
            "a message on \"uagv/v2/fake/r0/state\" is ignored: it is not JSON in UTF-8"),
        floor.warnings.toString());
    assertTrue(
        floor.reason("new").startsWith("its messages cannot be read: timestamp: expected a time"),
        floor.reason("new"));
    assertEquals("unknown", floor.reason("<b>"));
  }

  @Test
  void robotsOffTheMapOrOfAnotherVersionGetNoWork() {
    floor.agvs.add(new FakeAgv("lost", "", new Coordinate(50, 50)));
    first.version = "2.5.0";
    first.report();
    floor.runFor(1);
    floor.submit(job(1, 9));
    floor.finish();
    assertTrue(
        floor.reason("lost").endsWith("from every vertex; put it on a vertex"),
        floor.reason("lost"));
    assertEquals("it speaks version \"2.5.0\" of VDA 5050, not 2.0 or 2.1", floor.reason("r0"));
    assertEquals(2, second.served.size());
    assertThrows(
        InvalidInputException.class, () -> new FakeFloor(sketch, 1, Map.of("mapid", "hall")));
  }

  private Job job(int from, int to) {
    return Job.through(0, sketch.at(from, 0), sketch.at(to, 0));
  }

  /** Returns the update's number and its nodes, those of the horizon in brackets. */
  private static String outline(JsonObject order) {
    return order.get("orderUpdateId")
        + order.getAsJsonArray("nodes").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                node ->
                    String.format(
                        node.get("released").getAsBoolean() ? " %s#%s" : " (%s#%s)",
                        node.get("nodeId").getAsString(),
                        node.get("sequenceId")))
            .collect(Collectors.joining());
  }
}
