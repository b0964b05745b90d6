package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users stored with a release must open whole in every later one. The files were written by
 * the release that brought their format version: add to them, and never make them anew.
 */
@Timeout(240)
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/released").toAbsolutePath();

  @TempDir private Path folder;
  private Product cplp;

  @BeforeEach
  void copyTheFiles() throws IOException {
    cplp = new Product(folder);
    try (Stream<Path> files = Files.walk(RELEASED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(RELEASED.relativize(file)));
      }
    }
  }

  @Test
  void anInstanceOfVersion1IsReadWhole() throws Exception {
    assertHolds(json("instance-1.json"), cplp.run("import instance-1.json").expect(0).json(), "");
  }

  @Test
  void aPlanOfVersion1StillHolds() throws Exception {
    assertTrue(cplp.run("verify instance-1.json plan-1.json").expect(0).out().contains("3 of 6"));
  }

  @Test
  void aDatabaseOfVersion1KeepsItsHistoryAndSettingsAndCarriesOn() throws Exception {
    try (Service service =
        new Service(cplp.command("serve site.json --port 0 --data database-1 --time-scale 50"))) {
      assertTrue(service.get("/api/status").get("paused").getAsBoolean());
      assertHolds(json("instance-1.json"), service.get("/api/instance"), "");
      assertHolds(json("plan-1.json"), service.get("/api/plan"), "");
      service.await(
          "/api/services", "'name':'deadline','bundle':'org.cplp.priority','active':true");
      assertEquals(2, service.call(200, "GET /api/closures", "").getAsJsonArray().size());
      try (Stream<String> lines = service.events("0")) {
        assertTrue(lines.anyMatch("event: agent-retired"::equals));
      }
      service.call(200, "POST /api/resume", "");
      service.await("/api/status", "'completed':4,");
      assertTrue(service.verifyHistory(folder).contains("4 of 6"));
      assertEquals(1, datedFinishes(service));
    }
  }

  /** A database holds a digest of its map, so this also pins how curves and long edges are cut. */
  @Test
  void aDatabaseOfVersion1WithReleasedStepsCarriesOn() throws Exception {
    try (Service service =
        new Service(
            cplp.command(
                "serve loop.lif.json --radius 0.5 --max-edge 2 --agents 2 --tasks 0 --delay 1 --port 0 --data database-1-late --time-scale 50"))) {
      service.await("/api/status", "'completed':2,");
      assertTrue(service.verifyHistory(folder).contains("2 of 2"));
    }
  }

  /**
   * The map now also gives parking, a charger and a block. The robot rests on what is now a
   * pass-through vertex.
   */
  @Test
  void aDatabaseOfVersion1OpensWithAMapThatNowSaysMore() throws Exception {
    try (Service service =
        new Service(
            cplp.command(
                "serve plant.xml --radius 0.5 --agents 1 --tasks 0 --port 0 --data database-1-plant --time-scale 50"))) {
      service.await("/api/tasks/one", "'status':'completed'");
      service.call(201, "POST /api/tasks", "{\"stops\": [{\"vertex\": \"P4\"}]}");
      service.await("/api/status", "'completed':2,");
    }
  }

  @Test
  void anInstanceOfVersion2IsReadWholeAndItsPlanStillHolds() throws Exception {
    assertHolds(json("instance-2.json"), cplp.run("import instance-2.json").expect(0).json(), "");
    assertTrue(
        cplp.run("verify instance-2.json plan-1-mixed.json").expect(0).out().contains("3 of 3"));
  }

  /** It has an edited map, a stopped fleet, a paused robot, and messages for a webhook. */
  @Test
  void aDatabaseOfVersion2KeepsItsMapsAndRecordsAndCarriesOn() throws Exception {
    try (Service service =
        new Service(
            cplp.command("serve instance-2.json --port 0 --data database-2 --time-scale 50"))) {
      assertTrue(service.greeting().contains("3 webhook messages wait"), service.greeting());
      assertHolds(json("instance-2.json"), service.get("/api/instance?map=1"), "");
      assertTrue(service.verifyHistory(folder, "?map=1").contains("3 of 3"));
      assertEquals(5, service.call(200, "GET /api/audit", "").getAsJsonArray().size());
      assertEquals(2, service.call(200, "GET /api/closures", "").getAsJsonArray().size());
      assertTrue(service.get("/api/status").get("stopped").getAsBoolean());

      service.call(200, "POST /api/fleet/resume", "");
      service.await("/api/tasks/store", "'status':'completed'");
      service.await("/api/activity", "'cause':'an operator has paused it'");
      service.call(200, "POST /api/robots/bob", "{'command': 'resume'}");
      service.await("/api/status", "'completed':5,");
      assertEquals(2, datedFinishes(service));
      assertTrue(service.verifyHistory(folder).contains("2 of 2"));
    }
  }

  /** What was finished before the upgrade has no date. */
  private static long datedFinishes(Service service) throws Exception {
    return service.get("/api/tasks").getAsJsonArray("tasks").asList().stream()
        .filter(task -> task.getAsJsonObject().has("finishedAt"))
        .count();
  }

  private JsonElement json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name)));
  }

  /** A later release may add keys, and name a later format. */
  private static void assertHolds(JsonElement stored, JsonElement read, String place) {
    assertNotNull(read, place);
    if (stored.isJsonObject()) {
      stored
          .getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) -> {
                if (!key.equals("format")) {
                  assertHolds(value, read.getAsJsonObject().get(key), place + "." + key);
                }
              });
    } else if (stored.isJsonArray()) {
      assertEquals(stored.getAsJsonArray().size(), read.getAsJsonArray().size(), place);
      for (int i = 0; i < stored.getAsJsonArray().size(); i++) {
        assertHolds(
            stored.getAsJsonArray().get(i), read.getAsJsonArray().get(i), place + "[" + i + "]");
      }
    } else {
      assertEquals(stored, read, place);
    }
  }
}
