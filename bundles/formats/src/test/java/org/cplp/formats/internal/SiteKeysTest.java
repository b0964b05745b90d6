package org.cplp.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Action;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Block;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.model.VertexPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys for robot types and facilities. */
class SiteKeysTest {
  private static final String SITE =
      """
      {"format": "cplp-instance/2",
       "types": {"tug": {"radius": 0.6, "turnSpeed": 0.8, "battery": {"range": 400, "chargeSeconds": 120}}, "cart": {"speed": 2}},
       "agent_start": {"r1": "dock"}, "agents": {"r1": {"type": "tug", "heading": 1.5, "charge": 0.5}},
       "graph": {"directed": false,
        "nodes": [{"id": "dock", "pos": [0, 0], "floor": "G", "charger": true, "parking": true},
                  {"id": "gate", "pos": [3, 0], "floor": "G", "passThrough": true},
                  {"id": "low", "pos": [6, 0], "floor": "G"}, {"id": "high", "pos": [6, 0], "floor": "1"},
                  {"id": "store", "pos": [0, 0], "floor": "1"}],
        "links": [{"source": "dock", "target": "gate"}, {"source": "gate", "target": "low"},
                  {"source": "high", "target": "store", "types": ["tug"]}]},
       "blocks": [{"id": "lock", "vertices": ["gate"], "links": [["high", "store"]]}],
       "lifts": [{"id": "hoist", "vertices": ["low", "high"], "secondsPerFloor": 8}],
       "doors": [{"id": "shutter", "links": [["dock", "gate"]]}],
       "tasks": [{"id": "fetch", "types": ["tug", "cart"], "load": {"loadId": "007"},
                  "stops": [{"vertex": "store", "action": {"type": "scan", "parameters": {"shelf": 4}}}]}]}
      """;

  private final Formats formats = new FileFormats();
  private final List<String> warnings = new ArrayList<>();

  @TempDir private Path folder;

  @Test
  void allOfThemSurviveWritingAndReading() throws IOException {
    StringWriter written = new StringWriter();
    formats.writeInstance(read(SITE), written);
    Instance site = read(written.toString());
    Facilities facilities = site.roadmap().facilities();
    assertEquals(
        new RobotType(0.6, 1).withTurnSpeed(0.8).withBattery(new Battery(400, 120)),
        site.fleet().type("tug"));
    assertEquals(new RobotType(1, 2), site.fleet().type("cart"));
    assertEquals(
        List.of(new Agent("r1", 0).withType("tug").withHeading(1.5).withCharge(0.5)),
        site.agents());
    assertEquals(List.of("G", "1"), facilities.floors());
    assertTrue(facilities.isCharger(0) && facilities.isParking(0) && facilities.isPassThrough(1));
    assertEquals(
        List.of(new Block("lock", List.of(1), List.of(new VertexPair(3, 4)))), facilities.blocks());
    assertEquals(List.of(new Lift("hoist", List.of(2, 3), 8)), facilities.lifts());
    assertEquals(List.of(new Door("shutter", List.of(new VertexPair(0, 1)))), facilities.doors());
    assertEquals(0, site.roadmap().speedLimit(site.roadmap().edgeBetween(3, 4), "cart"));
    assertEquals(List.of("tug", "cart"), site.tasks().get(0).types());
    assertEquals(Map.of("loadId", "007"), ((Job) site.tasks().get(0)).load());
    assertEquals(
        Optional.of(new Action("scan", Action.Blocking.HARD, Map.of("shelf", 4L))),
        site.tasks().get(0).stops().get(0).action());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "type": "tug"       | "type": "tub"        | agents.r1      | tub
          "types": ["tug"]    | "types": ["tub"]     | graph.links[2] | tub
          ["tug", "cart"]     | ["tug", "kart"]      | tasks[0]       | kart
          "range": 400        | "range": -4          | types.tug      | range
          "turnSpeed": 0.8    | "turnSpeed": 0       | types.tug      | turnSpeed
          "charge": 0.5       | "charge": 50         | agents.r1      | charge
          ["low", "high"]     | ["low"]              | lifts[0]       | two
          ["low", "high"]     | ["low", "dock"]      | lifts[0]       | one floor
          ["gate"]            | ["gait"]             | blocks[0]      | gait
          "agents": {"r1"     | "agents": {"r2"      | agents.r2      | agent_start
          """)
  void aMistakeIsRefusedWithItsPlace(String right, String wrong, String place, String cause) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(SITE.replace(right, wrong)))
            .getMessage();
    assertTrue(message.contains(place) && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({"g, \"G\" and \"g\" count as two", "'', \"gate\" names no floor"})
  void aSlipInAFloorsNameGetsAWarning(String floor, String warning) throws IOException {
    read(SITE.replace("\"G\", \"passThrough\"", '"' + floor + "\", \"passThrough\""));
    assertTrue(warnings.toString().contains(warning), warnings.toString());
  }

  @Test
  void aSheetNamesTheTypesThatMayServeARow() throws IOException {
    Path sheet =
        Files.writeString(folder.resolve("jobs.csv"), "pickup,types\nstore,\nstore,tug|cart\n");
    assertEquals(
        List.of(List.of(), List.of("tug", "cart")),
        formats.readTasks(sheet, read(SITE), ReadOptions.NONE).stream().map(Task::types).toList());
  }

  private Instance read(String text) throws IOException {
    return formats.readInstance(
        Files.writeString(folder.resolve("site.json"), text),
        ReadOptions.NONE.warningTo(warnings::add));
  }
}
