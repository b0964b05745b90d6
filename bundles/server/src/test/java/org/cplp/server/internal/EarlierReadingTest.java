package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.InvalidInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Data folders that version 1.1 made of {@code hall.lif.json}, with {@code --level all --radius 0.5
 * --max-edge 4}. It took the two layouts for floors, and the lane between them for a ramp. That
 * lane is closed, and three of twelve tasks are open.
 */
@Timeout(60)
class EarlierReadingTest {
  @TempDir private Path folder;
  private ServedSite.Start start;
  private String file;

  @BeforeEach
  void readFile() throws IOException {
    start = new ServedSite.Start(folder);
    start.reading =
        ReadOptions.NONE
            .with(ReadOptions.LEVEL, "all")
            .with(ReadOptions.RADIUS, 0.5)
            .with(ReadOptions.MAX_EDGE, 4);
    file = new String(released("hall.lif.json"), StandardCharsets.UTF_8);
  }

  @Test
  void theSameFileOpensItAsOneFloor() throws Exception {
    copy("hall.db");
    try (ServedSite site = start.on(file)) {
      assertTrue(site.log().contains("are now one floor"), site.log());
      assertEquals(List.of(""), floors(site));
      assertEquals(6, site.call(200, "GET /api/closures", "").getAsJsonArray().size());
      List<String> way = List.of("B", "B_C.1", "B_C.2", "C");
      for (int i = 1; i < way.size(); i++) {
        site.call(
            200, "DELETE /api/closures?source=" + way.get(i - 1) + "&target=" + way.get(i), "");
      }
      site.await("/api/status", "'completed':12,");
    }
    try (ServedSite site = start.on(file)) {
      assertEquals("", site.log());
    }
  }

  @Test
  void aMapThatWasEditedKeepsItsEditsOnOneFloor() throws Exception {
    copy("hall-edited.db");
    for (int life = 0; life < 2; life++) {
      try (ServedSite site = start.on(file)) {
        assertTrue(site.log().contains("changed while the site ran"), site.log());
        assertEquals(List.of(""), floors(site));
        assertTrue(site.get("/api/map").toString().contains("annex"));
      }
    }
  }

  @Test
  void editsAreKeptWhereTheFirstMapIsDropped() throws Exception {
    copy("hall-edited.db");
    change("DELETE FROM maps WHERE number = 1");
    try (ServedSite site = start.on(file)) {
      assertTrue(site.log().contains("the history that would tell is dropped"), site.log());
      assertTrue(site.get("/api/map").toString().contains("annex"));
    }
  }

  @Test
  void aFileThatHasChangedIsStillRefused() throws Exception {
    for (String database : List.of("hall.db", "hall-edited.db")) {
      copy(database);
      for (String changed :
          List.of(
              file.replace("\"x\": 15", "\"x\": 14"),
              file.replace("[\"P\"]", "[\"A\"]"),
              file.replace("\"endNodeId\": \"Q\"", "\"endNodeId\": \"D\""))) {
        String refusal =
            assertThrows(InvalidInputException.class, () -> start.on(changed)).getMessage();
        assertTrue(refusal.contains("the history of another map"), refusal);
      }
    }
  }

  @Test
  void moreOrderDetailsAreNoChangeAtTheFirstStartAlone() throws Exception {
    copy("hall.db");
    // On two maps, the layouts are the floors that version 1.1 took them for.
    String floors = file.replaceAll("(\"[CDQ]\", \"mapId\": )\"hall\"", "$1\"attic\"");
    try (ServedSite site = start.on(floors.replace("2.5", "3"))) {
      assertTrue(site.log().contains("reads more of the map file: order detail at"), site.log());
      assertEquals(1, site.get("/api/status").get("map").getAsInt());
    }
    assertThrows(InvalidInputException.class, () -> start.on(floors));
  }

  @Test
  void floorsStayApartWithAWarningWhileRobotsWouldOverlap() throws Exception {
    copy("hall-edited.db");
    // Robot r rests on Q, at (12, 3). This puts s on a new vertex beside it, in the other layout.
    change(
        "UPDATE maps SET text = json_insert(text, '$.graph.nodes[#]',"
            + " json('{\"id\": \"near\", \"floor\": \"west\", \"pos\": [12, 3.5]}')) WHERE number = 2",
        "UPDATE waypoints SET vertex = 7 WHERE agent = 2");
    try (ServedSite site = start.on(file)) {
      assertTrue(site.log().contains("not yet kept apart"), site.log());
      assertEquals(List.of("west", "east"), floors(site));
    }
  }

  private static List<String> floors(ServedSite site) {
    return site.host().live().map().roadmap().facilities().floors();
  }

  private void copy(String database) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("data")).resolve("cplp.db"), released(database));
  }

  private void change(String... statements) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/cplp.db"));
        Statement sql = connection.createStatement()) {
      for (String statement : statements) {
        assertTrue(sql.executeUpdate(statement) > 0, statement);
      }
    }
  }

  private static byte[] released(String name) throws IOException {
    try (InputStream in = EarlierReadingTest.class.getResourceAsStream("/released-1.1/" + name)) {
      return in.readAllBytes();
    }
  }
}
