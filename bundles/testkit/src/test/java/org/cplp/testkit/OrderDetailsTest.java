package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cplp.api.model.Action;
import org.cplp.api.model.Job;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Stop;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a map and a job say reaches the robot's order. */
class OrderDetailsTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 3, 0).agent(0, 0);

  @ParameterizedTest
  @CsvSource({
    "2.1.0, maxHeight, rotationAllowed, false",
    "3.0.0, maximumMobileRobotHeight, reachOrientationBeforeEntering, true"
  })
  void aRackPickGoesOutOnTheMapsOwnEdge(
      String version, String heightKey, String rotationKey, boolean rotation) {
    sketch
        .builder()
        .facilities()
        .orderDetail(
            new OrderDetail(
                "",
                List.of(0, 1),
                Map.of("edgeId", "E7", "maxHeight", 2, "rotationAllowed", false),
                List.of()))
        .orderDetail(
            new OrderDetail(
                "",
                List.of(1),
                Map.of("theta", 1.5, "height", 1.2),
                List.of(
                    new Action(
                        "pick", Action.Blocking.HARD, Map.of("side", "left", "loadType", "box")))));
    FakeAgv agv =
        run(version, Job.through(0, 1, 3).withLoad(Map.of("loadType", "cage", "loadId", "007")));
    JsonObject order =
        agv.orders.stream()
            .filter(own -> own.toString().contains("pick"))
            .findFirst()
            .orElseThrow();
    JsonObject edge = order.getAsJsonArray("edges").get(0).getAsJsonObject();
    JsonObject node = order.getAsJsonArray("nodes").get(1).getAsJsonObject();
    assertEquals(
        List.of("E7", 2, rotation),
        List.of(
            edge.get("edgeId").getAsString(),
            edge.get(heightKey).getAsInt(),
            edge.get(rotationKey).getAsBoolean()));
    assertEquals(1.5, node.getAsJsonObject("nodePosition").get("theta").getAsDouble());
    assertEquals(
        JsonParser.parseString(
            "[{key: height, value: 1.2}, {key: loadId, value: '007'}, {key: loadType, value: cage}, {key: side, value: left}]"),
        node.getAsJsonArray("actions").get(0).getAsJsonObject().get("actionParameters"));
    assertEquals(List.of("pick 1,0", "drop 3,0"), agv.served);
  }

  @Test
  void aStopNamesItsActionAndTheMapAddsThoseThatItRequires() {
    sketch
        .builder()
        .facilities()
        .orderDetail(
            new OrderDetail(
                "",
                List.of(2),
                Map.of(),
                List.of(new Action("honk", Action.Blocking.HARD, Map.of()))));
    List<Stop> stops =
        List.of(
            new Stop(
                1, 0, Optional.of(new Action("scan", Action.Blocking.HARD, Map.of("shelf", 4)))),
            new Stop(3, 0, Optional.of(new Action("pick", Action.Blocking.HARD, Map.of()))),
            new Stop(0, 0));
    FakeAgv agv =
        run("2.1.0", new Job("", 0, stops, OptionalInt.empty(), 0, Double.POSITIVE_INFINITY));
    assertEquals(List.of("scan 1,0", "honk 2,0", "pick 3,0", "honk 2,0", "drop 0,0"), agv.served);
    assertTrue(agv.orders.toString().contains("{\"key\":\"shelf\",\"value\":4}"));
  }

  private FakeAgv run(String version, Job job) {
    try (FakeFloor floor =
        new FakeFloor(sketch.build(), 1, Map.of(), agv -> agv.version = version)) {
      floor.submit(job);
      floor.finish();
      assertEquals(List.of(), floor.agvs.get(0).complaints);
      return floor.agvs.get(0);
    }
  }
}
