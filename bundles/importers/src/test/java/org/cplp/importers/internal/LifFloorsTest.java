package org.cplp.importers.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A floor is what robots know as one map, however many layouts describe it. */
class LifFloorsTest {
  private static final ReadOptions ALL = ReadOptions.NONE.with(ReadOptions.LEVEL, "all");

  private final List<String> warnings = new ArrayList<>();

  @TempDir private Path folder;

  @Test
  void layoutsOnOneMapAreOneFloorAndNeedNoChoice() throws IOException {
    for (ReadOptions options : List.of(ReadOptions.NONE, ALL)) {
      Roadmap hall =
          read(
              options.with(ReadOptions.MAX_EDGE, 5),
              layout("west", edge("A", "B"), node("A", 0, "hall")),
              layout("east", "", node("B", 10, "hall")));
      assertEquals(List.of(""), hall.facilities().floors());
      assertEquals("hall", hall.mapId());
      assertEquals(List.of("A@", "B@", "A_B.1@"), places(hall));
      assertEquals(List.of(), warnings);
    }
  }

  @Test
  void aSharedFloorHasTheNameOfItsFirstLayout() throws IOException {
    Roadmap site =
        read(
            ALL,
            layout("west", "", node("A", 0, "hall")),
            layout("tower", edge("B", "C"), node("B", 3, "attic"), node("C", 6, "hall")),
            layout("loft", "", node("D", 9, "attic")));
    assertEquals(List.of("A@west", "B@tower/attic", "C@west", "D@tower/attic"), places(site));
    assertEquals("", site.mapId());
    assertTrue(warnings.toString().contains("straight ramps"), warnings.toString());
  }

  @Test
  void layoutsThatNameNoMapStayApart() throws IOException {
    String[] layouts = {layout("one", "", node("A", 0, "")), layout("two", "", node("B", 3, ""))};
    assertEquals(List.of("A@one", "B@two"), places(read(ALL, layouts)));
    assertThrows(InvalidInputException.class, () -> read(ReadOptions.NONE, layouts));
  }

  @Test
  void aLevelIsChosenByItsMapOrItsLayout() throws IOException {
    String[] layouts = {
      layout("attic", "", node("B", 5, "top")),
      layout("west", edge("A", "B"), node("A", 0, "hall")),
      layout("east", "", node("B", 10, "hall"))
    };
    Roadmap hall = read(ReadOptions.NONE.with(ReadOptions.LEVEL, "hall"), layouts);
    assertEquals(List.of("A@", "B@"), places(hall));
    assertEquals(10, hall.length(0));
    assertEquals(
        List.of("B@"), places(read(ReadOptions.NONE.with(ReadOptions.LEVEL, "east"), layouts)));
    // Where floors share a node id, an edge stays on its own.
    Roadmap site = read(ALL, layouts);
    assertEquals("east/B", site.name(site.target(0)));
  }

  private Roadmap read(ReadOptions options, String... layouts) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("input"), "{\"layouts\": [" + String.join(",", layouts) + "]}");
    return Samples.FORMATS
        .readInstance(file, options.warningTo(warnings::add).with(ReadOptions.RADIUS, 0.5))
        .roadmap();
  }

  private static String layout(String id, String edges, String... nodes) {
    return "{\"layoutId\": \"%s\", \"nodes\": [%s], \"edges\": [%s]}"
        .formatted(id, String.join(",", nodes), edges);
  }

  private static String node(String id, int x, String map) {
    return "{\"nodeId\": \"%s\", \"mapId\": \"%s\", \"nodePosition\": {\"x\": %s, \"y\": 0}}"
        .formatted(id, map, x);
  }

  private static String edge(String from, String to) {
    return "{\"startNodeId\": \"%s\", \"endNodeId\": \"%s\"}".formatted(from, to);
  }

  private static List<String> places(Roadmap roadmap) {
    return IntStream.range(0, roadmap.vertexCount())
        .mapToObj(vertex -> roadmap.name(vertex) + "@" + roadmap.facilities().floorName(vertex))
        .toList();
  }
}
