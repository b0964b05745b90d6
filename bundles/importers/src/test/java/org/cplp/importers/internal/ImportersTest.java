package org.cplp.importers.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.cplp.importers.internal.Samples.BUILDING;
import static org.cplp.importers.internal.Samples.GRAPHML;
import static org.cplp.importers.internal.Samples.GRID;
import static org.cplp.importers.internal.Samples.LIF;
import static org.cplp.importers.internal.Samples.OPENTCS;
import static org.cplp.importers.internal.Samples.SCENARIO;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class ImportersTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @Test
  void gridsKeepEveryFreeCellAndDiagonalsCutNoCorner() throws IOException {
    Roadmap grid = read(GRID).roadmap();
    assertEquals(List.of(5, 10), List.of(grid.vertexCount(), grid.edgeCount()));
    assertEquals(new Coordinate(3, 0), at(grid, "2,1"));
    assertEquals(edges(grid), edges(read(Samples.CBS_GRID).roadmap()));
    assertEquals(edges(grid), edges(read("height 2\r\nwidth 3\r\nmap\r\n..T\r\nE..").roadmap()));
    Roadmap diagonal = read(GRID, "diagonals", "true").roadmap();
    assertEquals(14, diagonal.edgeCount());
    assertFalse(edges(diagonal).containsKey("1,0>2,1"));
  }

  @Test
  void aScenarioRowIsAnAgentWithAPinnedJob() throws IOException {
    assertRefused("the map \"my floor.map\", which is not beside it", SCENARIO);
    Files.writeString(folder.resolve("my floor.map"), GRID);
    Instance instance = read(SCENARIO);
    assertEquals("1,1", instance.roadmap().name(instance.agents().get(1).start()));
    assertEquals(
        Job.through(0, instance.roadmap().vertexNamed("2,1")).pinnedTo(0), instance.tasks().get(0));
    assertEquals(1, read(SCENARIO, "agents", "1").tasks().size());
    assertRefused(
        "line 2: it is for a map 2 wide and 3 high", SCENARIO.replace("\t3\t2\t0", "\t2\t3\t0"));
    assertRefused(
        "line 2: the goal \"2,0\" is not a free place", SCENARIO.replace("2\t1\t9.9", "2\t0\t9.9"));
  }

  @Test
  void continuousCbsTasksGoByRowAndColumnOrByNumber() throws IOException {
    String grid = Files.writeString(folder.resolve("grid.xml"), Samples.CBS_GRID).toString();
    Instance onGrid =
        read("<root><agent start_i='1' start_j='2' goal_i='0' goal_j='1'/></root>", "map", grid);
    assertEquals("2,1", onGrid.roadmap().name(onGrid.agents().get(0).start()));
    Instance onGraph =
        read(
            "<root><agent start_id='2' goal_id='0'/></root>",
            "map",
            Files.writeString(folder.resolve("map.xml"), GRAPHML).toString());
    assertEquals("n2", onGraph.roadmap().name(onGraph.agents().get(0).start()));
    assertRefused("name its map with --map", "<root><agent start_id='2' goal_id='0'/></root>");
    assertRefused("holds no map", "<root><algorithm/></root>");
  }

  @Test
  void graphMlPositionsComeInThreeForms() throws IOException {
    Roadmap graph = read(GRAPHML).roadmap();
    assertEquals(
        List.of(new Coordinate(1.5, 2), new Coordinate(7, 4), new Coordinate(2, -11)),
        Stream.of("n0", "n1", "n2").map(name -> at(graph, name)).toList());
    assertEquals(Set.of("n0>n1", "n1>n0", "n1>n2"), edges(graph).keySet());
    assertRefused(
        "line 9, <edge>: target \"n7\" is not defined",
        GRAPHML.replace("target=\"n2\"", "target=\"n7\""));
  }

  @Test
  void lifListsItsFloorsAndVehicleTypesAndKeepsThemApart() throws IOException {
    assertRefused("choose one with --level: \"ground\", \"upper\"", LIF);
    assertRefused("choose one with --vehicle-type: \"fork\", \"tug\"", LIF, "level", "ground");
    warnings.clear();
    Roadmap fork = read(LIF, "level", "0", "vehicle-type", "fork").roadmap();
    assertEquals(Set.of("B>C"), edges(fork).keySet());
    assertEquals(Map.of("S1", 1, "Packing", 1), fork.stations());
    assertWarnings("edges to other floors", "load restrictions");
  }

  @Test
  void aNurbsArcBecomesAPolylineOnItsCircle() throws IOException {
    Roadmap tug = read(LIF, "level", "ground", "vehicle-type", "tug").roadmap();
    assertEquals(-1, tug.vertexNamed("C"));
    assertEquals(Set.of(0.5), Set.copyOf(edges(tug).values()));
    for (int edge = 0; edge < tug.edgeCount(); edge++) {
      int from = tug.source(edge);
      int to = tug.target(edge);
      assertEquals(4, Math.hypot(tug.x(from), tug.y(from)), 1e-9);
      assertEquals(4, Math.hypot(tug.x(from) + tug.x(to), tug.y(from) + tug.y(to)) / 2, 0.005);
    }
    warnings.clear();
    assertEquals(
        Set.of("A>B"),
        edges(
                read(
                        LIF.replace("[0, 0, 0, 1, 1, 1]", "[0, 1]"),
                        "level",
                        "ground",
                        "vehicle-type",
                        "tug")
                    .roadmap())
            .keySet());
    assertWarnings("edges to other floors", "it has 2 knots, but needs 6");
  }

  @Test
  void openTcsPathsRunAsTheirVelocitiesAndLocksSay() throws IOException {
    Roadmap plant = read(OPENTCS).roadmap();
    assertEquals(new Coordinate(4, -3), at(plant, "Charger"));
    assertEquals(
        List.of(Map.entry("P3>P2", 0.25)),
        edges(plant).entrySet().stream().filter(edge -> edge.getKey().contains("P3")).toList());
    assertWarnings("locked paths", "blocks that hold no point or path");
    assertRefused(
        "choose one with --level: \"0\", \"5000\"",
        OPENTCS.replace("-3000\" positionZ=\"0", "-3000\" positionZ=\"5000"));
  }

  @Test
  void openTcsCurvesComeFromTheDrawingOldAndNew() throws IOException {
    for (String model : List.of(OPENTCS, Samples.OLD_OPENTCS)) {
      Roadmap plant = read(model).roadmap();
      // A cubic with both control points 4 m up peaks at three quarters of that.
      assertEquals(
          3,
          IntStream.range(0, plant.vertexCount())
              .filter(plant::isBend)
              .mapToDouble(plant::y)
              .max()
              .orElseThrow(),
          0.005);
    }
  }

  @Test
  void rmfBuildingsAreScaledFlippedAndSplitByLevelAndGraph() throws IOException {
    assertRefused("choose one with --level: \"L1\", \"L2\"", BUILDING);
    assertRefused("choose one with --graph: \"0\", \"1\"", BUILDING, "level", "L1");
    Roadmap level = read(BUILDING, "level", "L1", "graph", "0").roadmap();
    assertEquals(
        Map.of("007>no", POSITIVE_INFINITY, "no>007", POSITIVE_INFINITY, "no>#3", 0.4),
        edges(level));
    assertEquals(new Coordinate(5, -3), at(level, "no"));
    assertWarnings("lifts");
    assertEquals(3, read(BUILDING, "level", "L2").roadmap().distance(0, 1), 1e-12);
    assertRefused(
        "give the metres per pixel with --scale",
        BUILDING.replace("measurements", "notes"),
        "level",
        "L2");
  }

  @ParameterizedTest
  @CsvSource({
    "cartesian_meters, 1, 2, 4, 6, 3, 4",
    "wgs84, 10, 60, 10.001, 60.001, 55.80, 111.41",
    "web_mercator, 128, 128, 128.001, 127.999, 156.54, 155.50"
  })
  void rmfCoordinateSystemsBecomeMetres(
      String system, double x0, double y0, double x1, double y1, double east, double north)
      throws IOException {
    Roadmap lane =
        read("coordinate_system: "
                + system
                + "\nlevels: {L: {lanes: [[0, 1, {}]], vertices: ["
                + List.of(x0, y0, 0, "a")
                + ", "
                + List.of(x1, y1, 0, "b")
                + "]}}")
            .roadmap();
    assertEquals(east, lane.x(1) - lane.x(0), 0.01);
    assertEquals(north, lane.y(1) - lane.y(0), 0.01);
  }

  @Test
  void aNavGraphIsAlreadyInMetres() throws IOException {
    Roadmap graph = read(Samples.NAV_GRAPH).roadmap();
    assertEquals(Map.of("a>#1", 0.3, "#1>a", 0.3), edges(graph));
    assertEquals(new Coordinate(1.5, -2), at(graph, "a"));
  }

  @Test
  void xmlEntitiesAreRefusedAndYamlTagsBuildNothing() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "P1");
    assertRefused(
        "line 1: a DOCTYPE is not allowed",
        "<!DOCTYPE model [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]>"
            + OPENTCS.replace("<block name=\"b1\"/>", "&e;"));
    Path made = folder.resolve("made");
    assertRefused(
        "broken YAML",
        Samples.NAV_GRAPH + "extra: !!java.io.FileOutputStream [\"" + made + "\"]\n");
    assertFalse(Files.exists(made));
  }

  @Test
  void aLargeFileMayEscapeAnyNumberOfCharacters() throws IOException {
    String graph =
        "<graphml><desc>"
            + "&amp;".repeat(150_000)
            + "</desc><key id='c' for='node' attr.name='coords'/><graph><node id='a'><data key='c'>0,0</data></node></graph></graphml>";
    assertEquals(1, read(graph).roadmap().vertexCount());
  }

  @Test
  void deepNestingAndUnknownFormatsGetAMessage() {
    assertRefused("limit of 200 levels", "<model>" + "<a>".repeat(50_000));
    assertRefused("Nesting Depth exceeded max 200", "levels: " + "[".repeat(50_000));
    assertRefused("nor a map that an installed importer recognises; it begins: <svg/>", "<svg/>");
  }

  private Instance read(String text, String... options) throws IOException {
    ReadOptions chosen = ReadOptions.NONE.warningTo(warnings::add).with(ReadOptions.RADIUS, 0.5);
    for (int i = 0; i < options.length; i += 2) {
      chosen = chosen.with(options[i], options[i + 1]);
    }
    return Samples.FORMATS.readInstance(Files.writeString(folder.resolve("input"), text), chosen);
  }

  private void assertRefused(String complaint, String text, String... options) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(text, options)).getMessage();
    assertTrue(message.contains(complaint), message);
  }

  private void assertWarnings(String... expected) {
    assertEquals(expected.length, warnings.size(), warnings.toString());
    IntStream.range(0, expected.length)
        .forEach(i -> assertTrue(warnings.get(i).contains(expected[i]), warnings.get(i)));
  }

  private static Coordinate at(Roadmap roadmap, String name) {
    return new Coordinate(
        roadmap.x(roadmap.vertexNamed(name)), roadmap.y(roadmap.vertexNamed(name)));
  }

  /** Returns the speed limits by "source>target". */
  private static Map<String, Double> edges(Roadmap roadmap) {
    return IntStream.range(0, roadmap.edgeCount())
        .boxed()
        .collect(
            Collectors.toMap(
                edge ->
                    roadmap.name(roadmap.source(edge)) + ">" + roadmap.name(roadmap.target(edge)),
                roadmap::speedLimit));
  }
}
