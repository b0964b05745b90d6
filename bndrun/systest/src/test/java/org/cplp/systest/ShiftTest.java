package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What operators and administrators do to a live service: map changes, stops, tokens, webhooks and
 * backups.
 */
@Timeout(240)
class ShiftTest {
  private static final String ANNEX =
      "{'vertices': [{'id': '!annex', 'pos': [-3, 0]}], 'lanes': [{'source': '!annex', 'target': 'a'}, {'source': 'a', 'target': 'b', 'speed': 0.5}]}";
  private static final String ROUND_TRIP =
      "{'id': 'trip', 'agent': 'r', 'stops': [{'vertex': 'a', 'dwell': 30}, {'vertex': 'e'}, {'vertex': 'b'}]}";

  @TempDir private Path folder;
  private Product cplp;

  @BeforeEach
  void makeSite() throws Exception {
    cplp = new Product(folder);
    writeSite("", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --delay 0.2"})
  void aRunningSiteTakesAnEditAndEachMapsHistoryVerifies(String robots) throws Exception {
    try (Service service = serve("--time-scale 30" + robots)) {
      service.call(
          201,
          "POST /api/tasks",
          "{'id': 'first', 'agent': 's', 'stops': [{'vertex': 'spur'}, {'vertex': 'f'}]}");
      service.await("/api/tasks/first", "'completed'");
      service.call(200, "POST /api/closures", "{'source': 'e', 'target': 'f'}");
      // The stop outlasts the requests that follow, also on a slow machine.
      service.call(201, "POST /api/tasks", ROUND_TRIP.replace("30", "1200"));
      service.await("/api/activity", "'serving'");

      JsonObject tried =
          service
              .call(200, "PATCH /api/map?dryRun=true", "{'removeVertices': ['e', 'f']}")
              .getAsJsonObject();
      assertEquals("[\"trip\"][\"s\"]", tried.get("jobs").toString() + tried.get("robots"));
      assertTrue(
          service
              .call(409, "PATCH /api/map", "{'removeVertices': ['f']}")
              .toString()
              .contains("robot \\\"s\\\" stands on \\\"f\\\""));
      assertTrue(
          service
              .call(400, "PATCH /api/map", "{'lanes': [{'source': 'a', 'target': 'z'}]}")
              .toString()
              .contains("lanes[0].target: unknown vertex"));
      assertEquals(1, service.get("/api/status").get("map").getAsInt());

      service.call(
          200,
          "PATCH /api/map",
          ANNEX.replace("{'vertices'", "{'removeVertices': ['spur'], 'vertices'"));
      service.call(
          201,
          "POST /api/tasks",
          "{'id': 'new', 'stops': [{'vertex': '!annex'}], 'after': ['first']}");
    }
    try (Service service = serve("--time-scale 600" + robots)) {
      assertTrue(
          service.greeting().contains("the map was changed while the site ran"),
          service.greeting());
      service.await("/api/status", "'completed':3,");
      assertEquals(
          "[{'source':'e','target':'f'},{'source':'f','target':'e'}]".replace('\'', '"'),
          service.call(200, "GET /api/closures", "").toString());
      assertTrue(service.get("/api/tasks/first").toString().contains("spur"));
      service.verifyHistory(folder, "?map=1");
      service.verifyHistory(folder, "?map=2");
      service.call(404, "GET /api/plan?map=3", "");
    }
  }

  @Test
  void startingOnAChangedFileSaysWhatDiffersAndTakesItWhenTold() throws Exception {
    try (Service service = serve("--time-scale 1")) {
      service.call(201, "POST /api/tasks", ROUND_TRIP);
      service.await("/api/activity", "'driving'");
    }
    writeSite("{'id': 'gate', 'pos': [0, 3]}, ", "{'source': 'gate', 'target': 'a'}, ");
    String refusal = cplp.run("serve site.json --port 0").expect(2).err();
    assertTrue(
        refusal.contains("vertex \"gate\" is added") && refusal.contains("--accept-map-change"),
        refusal);
    try (Service service = serve("--time-scale 100 --accept-map-change")) {
      service.await("/api/tasks/trip", "'completed'");
      service.verifyHistory(folder, "?map=1");
      assertTrue(service.verifyHistory(folder).contains("1 of 1 tasks completed"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --delay 0.2"})
  void aStoppedFleetAndAPausedRobotStaySoAcrossARestart(String robots) throws Exception {
    try (Service service = serve("--time-scale 1" + robots)) {
      service.call(201, "POST /api/tasks", ROUND_TRIP.replace("30", "0"));
      service.await("/api/activity", "'driving'");
      service.call(200, "POST /api/robots/r", "{'command': 'pause'}");
      service.call(200, "POST /api/fleet/stop", "");
    }
    try (Service service = serve("--time-scale 100" + robots)) {
      service.call(
          201, "POST /api/tasks", "{'id': 'other', 'agent': 's', 'stops': [{'vertex': 'f'}]}");
      service.await("/api/tasks/other", "for the fleet to be resumed");
      service.call(200, "POST /api/fleet/resume", "");
      service.await("/api/tasks/other", "'completed'");
      service.await("/api/alerts", "'halted','robot':'r'");
      assertFalse(service.get("/api/tasks/trip").has("finished"));
      service.call(200, "POST /api/robots/r", "{'command': 'resume'}");
      service.await("/api/tasks/trip", "'completed'");
      service.verifyHistory(folder);
    }
  }

  @Test
  void theViewTokenOnlyLooksAndTheRecordNamesWhoChangedWhat() throws Exception {
    Files.writeString(
        folder.resolve("tokens"),
        "Day shift: " + Service.TOKEN + "\nNight shift: a-token-for-the-night\n");
    Files.writeString(folder.resolve("view"), "a-token-that-only-looks\n");
    try (Service service = serve("--token-file tokens --view-token-file view")) {
      for (String request :
          List.of(
              "200 GET /api/tasks",
              "403 POST /api/fleet/stop",
              "403 DELETE /api/tasks/x",
              "403 GET /api/backup")) {
        String[] words = request.split(" ", -1);
        HttpRequest.Builder viewing =
            service.request(words[2]).setHeader("Authorization", "Bearer a-token-that-only-looks");
        assertEquals(
            words[0],
            ""
                + service
                    .send(viewing.method(words[1], HttpRequest.BodyPublishers.noBody()))
                    .statusCode(),
            request);
      }
      service.send(
          service
              .request("/api/fleet/stop")
              .setHeader("Authorization", "Bearer a-token-for-the-night")
              .POST(HttpRequest.BodyPublishers.noBody()));
      service.call(201, "POST /api/tasks", ROUND_TRIP);
      service.call(200, "DELETE /api/tasks/trip", "");
      assertEquals(
          List.of("Day shift cancelled job \"trip\"", "Night shift stopped the fleet"),
          service.call(200, "GET /api/audit", "").getAsJsonArray().asList().stream()
              .map(
                  entry ->
                      entry.getAsJsonObject().get("who").getAsString()
                          + " "
                          + entry.getAsJsonObject().get("what").getAsString())
              .toList());

      Files.writeString(folder.resolve("secret.map"), "height 1\nwidth 2\nmap\n..\n");
      String scenario = "version 1\n0 " + folder.resolve("secret.map") + " 2 1 0 0 1 0 1\n";
      assertTrue(
          service.call(400, "PUT /api/map?dryRun=true", scenario).toString().contains("the map: "));
    }
  }

  @Test
  void aWebhookHearsOfEachJobInOrderAfterRefusalsAndAKill() throws Exception {
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    AtomicInteger status = new AtomicInteger(500);
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          int answer = status.get();
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          if (answer == 204) {
            heard.add(body.replaceAll(".*\"event\":\"(\\w+)\".*\"id\":\"(\\w+)\".*", "$2 $1"));
          }
          exchange.sendResponseHeaders(answer, -1);
          exchange.close();
        });
    receiver.start();
    String options =
        "--time-scale 100 --webhook http://127.0.0.1:"
            + receiver.getAddress().getPort()
            + "/secret-path";
    try {
      try (Service service = serve(options)) {
        service.call(200, "POST /api/closures", "{'source': 'd', 'target': 'spur'}");
        service.call(201, "POST /api/tasks", "{'id': 'cut', 'stops': [{'vertex': 'spur'}]}");
        service.await("/api/alerts", "it answers 500");
        assertFalse(service.attempt("GET /api/alerts", "").body().contains("secret-path"));
        service.call(200, "DELETE /api/closures?source=d&target=spur", "");
        service.await("/api/tasks/cut", "'completed'");
      }
      status.set(204);
      try (Service service = serve(options)) {
        assertEquals(List.of("cut blocked", "cut completed"), List.of(heard.take(), heard.take()));
        assertEquals("[]", service.attempt("GET /api/alerts", "").body());
      }
    } finally {
      receiver.stop(0);
    }
  }

  @Test
  void aBackupOfARunningSiteIsRestoredWithItsFleetStopped() throws Exception {
    try (Service service = serve("--time-scale 1")) {
      service.call(201, "POST /api/tasks", ROUND_TRIP);
      service.await("/api/activity", "'driving'");
      service.download("/api/backup", folder.resolve("backup.db"));
    }
    assertTrue(
        cplp.run("serve site.json --port 0 --restore backup.db")
            .expect(2)
            .err()
            .contains("holds a site already"));
    assertTrue(
        cplp.run("serve site.json --port 0 --data other --restore site.json")
            .expect(2)
            .err()
            .contains("not a whole backup"));
    try (Service service = serve("--time-scale 100 --data other --restore backup.db")) {
      assertTrue(service.get("/api/status").get("stopped").getAsBoolean());
      service.call(200, "POST /api/fleet/resume", "");
      service.await("/api/tasks/trip", "'completed'");
      assertTrue(service.verifyHistory(folder).contains("1 of 1 tasks completed"));
    }
  }

  /** A lane from a to f, with a spur at d. */
  private void writeSite(String moreNodes, String moreLinks) throws Exception {
    StringBuilder nodes = new StringBuilder(moreNodes + "{'id': 'spur', 'pos': [18, 3]}");
    StringBuilder links = new StringBuilder(moreLinks + "{'source': 'd', 'target': 'spur'}");
    for (char id = 'a'; id <= 'f'; id++) {
      nodes.append(", {'id': '" + id + "', 'pos': [" + 6 * (id - 'a') + ", 0]}");
      links.append(
          id == 'a' ? "" : ", {'source': '" + (char) (id - 1) + "', 'target': '" + id + "'}");
    }
    Files.writeString(
        folder.resolve("site.json"),
        ("{'radius': 1, 'speed': 1, 'graph': {'directed': false, 'nodes': ["
                + nodes
                + "], 'links': ["
                + links
                + "]}, 'agent_start': {'r': 'c', 's': 'f'}, 'tasks': []}")
            .replace('\'', '"'));
  }

  private Service serve(String options) throws Exception {
    return new Service(cplp.command("serve site.json --port 0 " + options));
  }
}
