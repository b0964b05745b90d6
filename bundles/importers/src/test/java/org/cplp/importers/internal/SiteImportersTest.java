package org.cplp.importers.internal;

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
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Action;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Block;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.VertexPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Floors, types and facilities, from each format that has them. */
class SiteImportersTest {
  private final List<String> warnings = new ArrayList<>();

  @TempDir private Path folder;

  @Test
  void aWholeBuildingHasFloorsTypesAndFacilities() throws IOException {
    Instance site = read(SiteSamples.TOWER, "level", "all", "graph", "all", "lift-seconds", "7");
    Roadmap roadmap = site.roadmap();
    Facilities facilities = roadmap.facilities();
    assertEquals(List.of("G", "U"), facilities.floors());
    assertEquals(List.of(new Lift("hoist", List.of(2, 3), 7)), facilities.lifts());
    assertEquals(
        List.of(new Block("lock", List.of(), List.of(new VertexPair(1, 2)))), facilities.blocks());
    assertEquals(List.of(new Door("shutter", List.of(new VertexPair(0, 1)))), facilities.doors());
    assertTrue(facilities.isCharger(0) && facilities.isParking(0) && facilities.isPassThrough(1));
    assertEquals(0, roadmap.speedLimit(roadmap.edgeBetween(4, 5), "graph 0"));
    assertEquals(
        Double.POSITIVE_INFINITY, roadmap.speedLimit(roadmap.edgeBetween(4, 5), "graph 1"));
  }

  @Test
  void oneLevelSaysThatItsLiftsAreLeftOut() throws IOException {
    assertEquals(List.of(), read(SiteSamples.TOWER, "level", "G").roadmap().facilities().lifts());
    assertWarned("--level all takes them");
  }

  @Test
  void optionsGiveABatteryOnlyWhereThereIsACharger() throws IOException {
    Instance site = read(SiteSamples.TOWER, "level", "G", "range", "90", "charge-seconds", "30");
    assertEquals(Optional.of(new Battery(90, 30)), site.fleet().type("robot").battery());
    assertRefused(
        "both --range and --charge-seconds", SiteSamples.TOWER, "level", "G", "range", "90");
    assertRefused("no charger", SiteSamples.NAV2, "range", "90", "charge-seconds", "30");
  }

  @Test
  void aSiteEditorFileKeepsDirectionsLimitsAndTags() throws IOException {
    Roadmap roadmap = read(SiteSamples.RMF_SITE).roadmap();
    assertEquals(List.of("dock>#3", "#3>dock", "#3>#4"), edges(roadmap));
    assertEquals(0.4, roadmap.speedLimit(1));
    assertEquals(List.of(0), roadmap.facilities().chargers());
    assertRefused("has no anchor 8", SiteSamples.RMF_SITE.replace("[3, 4]", "[3, 8]"));
  }

  @Test
  void aRouteGraphGivesItsLimitsInPercent() throws IOException {
    Roadmap roadmap = read(SiteSamples.NAV2, "speed", "3").roadmap();
    assertEquals(List.of("1>2", "2>1"), edges(roadmap));
    assertEquals(1.5, roadmap.speedLimit(0));
    assertWarned("not read: operations");
    assertRefused(
        "features[0].properties.endid: no Point has the id 3",
        SiteSamples.NAV2.replace("\"endid\": 2", "\"endid\": 3"));
  }

  @Test
  void aPlantModelGivesItsVehiclesAndFacilities() throws IOException {
    Instance site =
        Samples.FORMATS.readInstance(
            write("plant.xml", SiteSamples.PLANT),
            ReadOptions.NONE.with(ReadOptions.VEHICLE_TYPE, "all"));
    Facilities facilities = site.roadmap().facilities();
    assertEquals(
        Map.of("fork", new RobotType(1, 0.8), "cart", new RobotType(0.5, 1.5)),
        site.fleet().types());
    assertTrue(facilities.isParking(0) && facilities.isPassThrough(1) && facilities.isCharger(2));
    assertEquals(
        List.of(new Block("lock", List.of(), List.of(new VertexPair(1, 2)))), facilities.blocks());
  }

  @Test
  void allLayoutsAndVehicleTypesOfALifFileAreOneSite() throws IOException {
    Instance site = read(Samples.LIF, "level", "all", "vehicle-type", "all");
    Roadmap roadmap = site.roadmap();
    int ramp = roadmap.edgeBetween(roadmap.vertexNamed("C"), roadmap.vertexNamed("D"));
    assertEquals(Set.of("fork", "tug"), site.fleet().types().keySet());
    assertEquals(2, roadmap.facilities().floors().size());
    assertTrue(roadmap.speedLimit(ramp, "fork") > 0 && roadmap.speedLimit(ramp, "tug") == 0);
  }

  @Test
  void whatALifFileTellsItsVehiclesSurvivesImportAndCutting() throws IOException {
    String lif =
        """
        {"layouts": [{"layoutId": "a",
         "nodes": [{"nodeId": "A", "nodePosition": {"x": 0, "y": 0}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "t"}]},
                   {"nodeId": "B", "nodePosition": {"x": 4, "y": 0}, "vehicleTypeNodeProperties": [{"vehicleTypeId": "t", "theta": 4, "actions": [
                     {"actionType": "pick", "requirementType": "CONDITIONAL", "actionParameters": [{"key": "side", "value": "007"}]},
                     {"actionType": "wave", "requirementType": "OPTIONAL"}]}]}],
         "edges": [{"edgeId": "E7", "startNodeId": "A", "endNodeId": "B", "vehicleTypeEdgeProperties": [{"vehicleTypeId": "t", "rotationAllowed": false,
                    "actions": [{"actionType": "honk", "requirementType": "REQUIRED", "blockingType": "NONE"}]}]}],
         "stations": [{"stationId": "rack", "interactionNodeIds": ["B"], "stationHeight": "1.2"}]}]}
        """;
    StringWriter written = new StringWriter();
    Samples.FORMATS.writeInstance(read(lif, "max-edge", "2"), written);
    assertEquals(
        List.of(
            new OrderDetail(
                "",
                List.of(1),
                Map.of("theta", 4 - 2 * Math.PI, "height", 1.2),
                List.of(new Action("pick", Action.Blocking.HARD, Map.of("side", "007")))),
            new OrderDetail(
                "",
                List.of(0, 2, 1),
                Map.of("edgeId", "E7", "rotationAllowed", false),
                List.of(new Action("honk", Action.Blocking.NONE, Map.of())))),
        read(written.toString()).roadmap().facilities().orderDetails());
  }

  @Test
  void aFulfilmentMapHasItsHomesAsParking() throws IOException {
    Roadmap roadmap = read(SiteSamples.RHCR_MAP).roadmap();
    assertEquals(5, roadmap.vertexCount());
    assertTrue(roadmap.facilities().isParking(roadmap.vertexNamed("0,0")));
    assertRefused("it says 3 rows, but there are 2", SiteSamples.RHCR_MAP.replace("2,3", "3,3"));
  }

  @Test
  void aSortingGridHasOneWayEdgesWithWeights() throws IOException {
    Roadmap roadmap = read(SiteSamples.RHCR_GRID).roadmap();
    assertEquals(List.of("0,0>0,1", "0,0>1,0", "0,1>0,0"), edges(roadmap));
    assertEquals(3, roadmap.costFactor(1));
    assertEquals(Map.of("in", 0), roadmap.stations());
    assertRefused("line 4: weight_to_east", SiteSamples.RHCR_GRID.replace("inf,3,", "inf,x,"));
  }

  @Test
  void aLeagueProblemHasTurningRobotsWithChainsOfGoals() throws IOException {
    write("floor.map", Samples.GRID);
    write("starts", "2\n0\n5\n");
    write("goals", "# three goals\n3\n4\n1\n3,0\n");
    String problem =
        """
        {"mapFile": "floor.map", "agentFile": "starts", "taskFile": "goals", "teamSize": 2, "taskAssignmentStrategy": "roundrobin"}
        """;
    Instance site = Samples.FORMATS.readInstance(write("problem.json", problem), ReadOptions.NONE);
    assertEquals("2,1", site.roadmap().name(site.agents().get(1).start()));
    assertEquals(2, site.fleet().halfTurnSeconds(), 1e-9);
    assertEquals(
        Job.through(0, site.roadmap().vertexNamed("0,1"), 0)
            .withId("2")
            .withAfter(List.of("0"))
            .pinnedTo(0),
        site.tasks().get(2));
    assertRefused(
        "the 2 robots of the agent file", problem.replace("\"teamSize\": 2", "\"teamSize\": 3"));
    write("goals", "1\n2\n");
    assertRefused("line 2: the location 2 is not a free cell", problem);
  }

  private Instance read(String text, String... options) throws IOException {
    ReadOptions chosen = ReadOptions.NONE.warningTo(warnings::add).with(ReadOptions.RADIUS, 0.5);
    for (int i = 0; i < options.length; i += 2) {
      chosen = chosen.with(options[i], options[i + 1]);
    }
    return Samples.FORMATS.readInstance(write("input", text), chosen);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void assertRefused(String complaint, String text, String... options) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(text, options)).getMessage();
    assertTrue(message.contains(complaint), message);
  }

  private void assertWarned(String text) {
    assertTrue(warnings.stream().anyMatch(warning -> warning.contains(text)), warnings.toString());
  }

  private static List<String> edges(Roadmap roadmap) {
    return IntStream.range(0, roadmap.edgeCount())
        .mapToObj(
            edge -> roadmap.name(roadmap.source(edge)) + ">" + roadmap.name(roadmap.target(edge)))
        .toList();
  }
}
