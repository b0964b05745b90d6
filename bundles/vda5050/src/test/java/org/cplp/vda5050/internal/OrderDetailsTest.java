package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cplp.api.model.Action;
import org.cplp.api.model.Job;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"2.1.0", "3.0.0"})
  void anUpdateRepeatsItsStitchingNodeWhole(String version) {
    Action honk = new Action("honk", Action.Blocking.HARD, Map.of());
    sketch
        .builder()
        .facilities()
        .orderDetail(new OrderDetail("", List.of(2), Map.of("theta", 1), List.of(honk)));

    FakeAgv agv = run(version, Job.through(0, 3));

    JsonObject stitch = agv.orders.get(1).getAsJsonArray("nodes").get(0).getAsJsonObject();
    assertEquals(agv.orders.get(0).getAsJsonArray("nodes").get(2), stitch);
    assertEquals(List.of("honk 2,0"), agv.served);
  }

  @Test
  void stationsThatShareAVertexHaveTheirOwnHeights() {
    sketch.builder().station("low", 2).station("high", 2);
    sketch
        .builder()
        .facilities()
        .orderDetail(new OrderDetail("", List.of(2), Map.of("height", 0), List.of(), "low"))
        .orderDetail(new OrderDetail("", List.of(2), Map.of("height", 2.5), List.of(), "high"));
    Roadmap roadmap = sketch.build().roadmap();

    FakeAgv agv =
        run(
            "2.1.0",
            Job.through(0, 2)
                .withStops(List.of(Stop.at(roadmap, "high", 0), Stop.at(roadmap, "low", 0))));

    assertEquals(
        List.of("pick 2.5", "drop 0"),
        Pattern.compile("\"(pick|drop)\".*?\"height\",\"value\":([\\d.]+)")
            .matcher(agv.orders.toString())
            .results()
            .map(found -> found.group(1) + " " + found.group(2))
            .toList());
  }

  @Test
  void everyPartOfACutEdgeHasItsAction() {
    Action beep = new Action("beep", Action.Blocking.NONE, Map.of());
    sketch
        .builder()
        .facilities()
        .orderDetail(
            new OrderDetail("", List.of(0, 1, 2, 3), Map.of("edgeId", "E"), List.of(beep)));

    FakeAgv agv = run("2.1.0", Job.through(0, 3));

    assertEquals(
        List.of("E~1", "E~2", "E~3"),
        agv.orders.get(0).getAsJsonArray("edges").asList().stream()
            .filter(edge -> edge.toString().contains("beep"))
            .map(edge -> edge.getAsJsonObject().get("edgeId").getAsString())
            .toList());
  }

  @Test
  void onRequestEveryNodeHasTheHeadingInWhichTheRobotArrives() {
    sketch
        .lane(3, 0, 3, 3)
        .builder()
        .facilities()
        .orderDetail(
            new OrderDetail(
                "",
                List.of(1, 2),
                Map.of("orientation", Math.PI, "orientationType", "TANGENTIAL"),
                List.of()))
        .orderDetail(new OrderDetail("", List.of(sketch.at(3, 2)), Map.of("theta", -1), List.of()));
    try (FakeFloor floor =
        new FakeFloor(
            sketch.build(), 1, Map.of("always-theta", "true"), agv -> agv.needsTheta = true)) {
      floor.submit(Job.through(0, sketch.at(3, 3)));
      floor.finish();

      Map<String, Long> degrees = new TreeMap<>();
      floor.agvs.get(0).orders.stream()
          .flatMap(order -> order.getAsJsonArray("nodes").asList().stream())
          .map(JsonElement::getAsJsonObject)
          .forEach(
              node ->
                  degrees.put(
                      node.get("nodeId").getAsString(),
                      Math.round(
                          Math.toDegrees(
                              node.getAsJsonObject("nodePosition").get("theta").getAsDouble()))));
      assertEquals("{0,0=0, 1,0=0, 2,0=180, 3,0=0, 3,1=90, 3,2=-57, 3,3=90}", degrees.toString());
      assertEquals(List.of(), floor.agvs.get(0).complaints);
    }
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
