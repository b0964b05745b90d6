package org.cplp.server.internal;

import static org.cplp.server.internal.StoredFolder.SITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StoredStationsTest {
  private StoredFolder data;

  @BeforeEach
  void chooseFolder(@TempDir Path folder) {
    data = new StoredFolder(folder);
  }

  @Test
  void aJobIsListedFoundAndExportedByItsStationsAfterARestartToo() throws Exception {
    try (ServedSite site = data.start()) {
      site.call(
          201,
          "POST /api/tasks",
          "{'id': 'J', 'release': 1e8, 'stops': [{'vertex': ' Goods\u00a0In'}, {'vertex': 'süd high'}]}");
      site.call(200, "PATCH /api/tasks/J", "{'priority': 2}");
    }
    try (ServedSite site = data.start()) {
      String stops =
          "[{'vertex':'a','station':'goods in'},{'vertex':'c','station':'Süd high'}]"
              .replace('\'', '"');
      assertEquals(stops, site.get("/api/tasks/J").get("stops").toString());
      assertTrue(site.get("/api/instance").toString().contains(stops));
      assertEquals(1, site.get("/api/tasks?search=S%C3%9CD%20high").getAsJsonArray("tasks").size());
      assertEquals(0, site.get("/api/tasks?search=low").getAsJsonArray("tasks").size());
      assertTrue(site.attempt("GET /api/history.csv", "").body().contains("goods in,Süd high"));
    }
  }

  @Test
  void anotherStationOnTheSameVertexIsOtherContentButABareVertexIsNot() throws Exception {
    String job = "{'id': 'ID', 'stops': [{'vertex': 'PLACE'}]}";
    try (ServedSite site = data.start()) {
      site.call(201, "POST /api/tasks", job.replace("PLACE", "Süd low"));
      site.call(200, "POST /api/tasks", job.replace("PLACE", "SÜD LOW"));
      site.call(409, "POST /api/tasks", job.replace("PLACE", "Süd high"));
      // This is how version 1.1 stored a job for either level.
      site.call(201, "POST /api/tasks", job.replace("PLACE", "c").replace("ID", "old"));
      site.call(200, "POST /api/tasks", job.replace("PLACE", "Süd high").replace("ID", "old"));
    }
  }

  @Test
  void aFilesTasksThatVersion11TookAreNotTakenAgain() throws Exception {
    String tasks =
        "'tasks': [['PLACE', 1e8], {'stops': [{'vertex': 'PLACE'}]}, {'id': 'J', 'stops': [{'vertex': 'PLACE'}]}]";
    String file = SITE.replace("'tasks': []", tasks);
    data.start(file.replace("PLACE", "c")).close();
    data.change("UPDATE imported SET key = replace(key, 'named:', '')");
    try (ServedSite site = data.start(file.replace("PLACE", "Süd low"))) {
      assertEquals(3, site.get("/api/status").get("tasks").getAsInt());
      assertEquals("", site.log());
    }
  }

  @Test
  void aFilesTasksFollowAMovedStationAndAreNotTakenAgain() throws Exception {
    String file =
        SITE.replace(
            "'tasks': []",
            "'tasks': [['Süd low', 1e8], {'release': 1e8, 'stops': [{'vertex': 'Süd low'}]}]");
    data.start(file).close();
    ServedSite.Start start = new ServedSite.Start(data.folder());
    start.acceptsMapChange = true;
    try (ServedSite site = start.on(file.replace("'Süd low': 'c'", "'Süd low': 'b'"))) {
      assertEquals(
          List.of(
              "[{\"vertex\":\"b\",\"station\":\"Süd low\"}]",
              "[{\"vertex\":\"b\",\"station\":\"Süd low\"}]"),
          site.get("/api/tasks").getAsJsonArray("tasks").asList().stream()
              .map(task -> task.getAsJsonObject().get("stops").toString())
              .toList());
      assertTrue(site.get("/api/instance?map=1").has("tasks"));
    }
  }

  @Test
  void aFilesNewTaskForTheOtherLevelIsTaken() throws Exception {
    String file = SITE.replace("'tasks': []", "'tasks': [{'stops': [{'vertex': 'Süd low'}]}]");
    data.start(file).close();
    try (ServedSite site =
        data.start(file.replace("'vertex': 'Süd low'", "'vertex': 'Süd high'"))) {
      assertEquals(2, site.get("/api/status").get("tasks").getAsInt());
    }
  }
}
