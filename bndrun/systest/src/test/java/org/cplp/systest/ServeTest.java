package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class ServeTest {
  @TempDir private static Path imported;
  @TempDir private Path folder;
  private Product cplp;

  @BeforeAll
  static void importSite() throws Exception {
    Files.writeString(
        imported.resolve("floor.map"),
        "height 5\nwidth 7\nmap\n" + ".......\n".repeat(3) + "@@@.@@@\n@@@.@@@\n");
    Files.writeString(
        imported.resolve("robots.scen"),
        "version 1\n0 floor.map 7 5 0 0 0 0 0\n0 floor.map 7 5 6 0 6 0 0\n0 floor.map 7 5 3 1 3 1 0\n");
    new Product(imported).run("import robots.scen --tasks 0 --output site.json").expect(0);
  }

  @BeforeEach
  void copySite() throws Exception {
    cplp = new Product(folder);
    Files.copy(imported.resolve("site.json"), folder.resolve("site.json"));
  }

  @Test
  void everyRouteDoesWhatItsDocumentSays() throws Exception {
    try (Service service = serve("--time-scale 20 --max-open-tasks 5")) {
      service.call(200, "POST /api/pause", "");
      String job =
          "{'id': 'a b<&>é', 'stops': [{'vertex': '0,2', 'dwell': 1}, {'vertex': '6,2'}], 'priority': 2, 'deadline': 900}";
      String location =
          service.attempt("POST /api/tasks", job).headers().firstValue("Location").orElseThrow();
      service.call(200, "POST /api/tasks", job);
      service.call(409, "POST /api/tasks", job.replace("6,2", "5,2"));
      assertTrue(
          service
              .call(400, "POST /api/tasks", job.replace("6,2", "9,9"))
              .toString()
              .contains("stops[1].vertex: unknown vertex"));
      service.call(400, "POST /api/tasks", "{'stops': ");
      service.call(413, "POST /api/tasks", " ".repeat(1_100_000));
      service.call(
          429, "POST /api/tasks/batch", Collections.nCopies(5, job(null, "1,1")).toString());
      service.call(
          201,
          "POST /api/tasks/batch",
          List.of(job("spare", "1,1"), job("deep", "3,4")).toString());
      assertEquals(1, service.get("/api/tasks?status=open&limit=2").get("next").getAsInt());
      assertEquals(1, service.get("/api/tasks?after=1").getAsJsonArray("tasks").size());
      assertTrue(
          service
              .get("/api/tasks?search=3,4&status=unfinished&newestFirst=true")
              .toString()
              .matches(".*\"id\":\"deep\".*\"next\":null.*"));
      assertEquals(2, service.get("/api/tasks?newestFirst=true&limit=1").get("next").getAsInt());
      assertEquals(
          "a1",
          service
              .call(200, "PATCH /api/tasks/spare", "{'priority': 3, 'agent': 'a1'}")
              .getAsJsonObject()
              .get("agent")
              .getAsString());
      JsonObject unpinned =
          service.call(200, "PATCH /api/tasks/spare", "{'agent': ''}").getAsJsonObject();
      assertTrue(
          !unpinned.has("agent") && unpinned.get("priority").getAsInt() == 3, unpinned.toString());
      service.call(404, "PATCH /api/tasks/spare", "{'agent': 'nobody'}");
      assertTrue(
          service
              .call(400, "POST /api/tasks/sheet", "pickup\nnowhere\n")
              .toString()
              .contains("the sheet: line 2"));
      service.call(
          200,
          "POST /api/tasks/sheet?dryRun=true",
          "id,pickup,release,due\nspare,\"1,1\",8:00,9:00\n,\"1,1\",8:00,");
      service.call(200, "DELETE /api/tasks/spare", "");
      service.call(409, "PATCH /api/tasks/spare", "{'priority': 1}");
      service.call(404, "GET /api/tasks/none", "");
      service.call(200, "POST /api/closures", "{'source': '3,3', 'target': '3,4'}");
      assertEquals(2, service.call(200, "GET /api/closures", "").getAsJsonArray().size());
      service.call(400, "PUT /api/services/priority", "{'name': 'newest'}");
      service.call(200, "PUT /api/services/priority", "{'name': 'weighted'}");
      service.await("/api/services", "'weighted','bundle':'org.cplp.priority','active':true");
      service.call(409, "POST /api/agents", "{'name': 'new', 'vertex': '0,0'}");
      service.call(200, "POST /api/resume", "");
      service.await("/api/tasks/deep", "no route");
      service.call(200, "DELETE /api/closures?source=3,4&target=3,3", "");
      service.await("/api/tasks/deep", "'completed'");
      service.await(location, "'completed'");
      service.call(409, "DELETE /api/tasks/deep", "");
      service.call(200, "DELETE /api/agents/a1", "");
      service.call(201, "POST /api/agents", "{'name': 'new', 'vertex': '6,0'}");
      service.call(201, "POST /api/tasks", job("last", "0,0").replace("}]", "}], 'agent': 'new'"));
      service.await("/api/status", "'completed':3,");
      assertEquals(4, service.call(200, "GET /api/agents", "").getAsJsonArray().size());
      assertTrue(
          service.attempt("GET /metrics", "").body().contains("\ncplp_tasks_completed_total 3\n"));
      assertTrue(
          service
              .attempt("GET /metrics", "")
              .body()
              .contains(
                  "\ncplp_planning_method{name=\"whole-tasks\",reason=\"traffic is light\"} 1\n"));
      assertTrue(service.verifyHistory(folder).contains("3 of 4 tasks completed"));
      for (String path : List.of("/api/health", "/api/map", "/api/snapshot", "/api/openapi.json")) {
        service.get(path);
      }
      try (Stream<String> lines = service.events("0")) {
        assertEquals(
            List.of("id: 1", "id: 2"),
            lines.filter(line -> line.startsWith("id")).limit(2).toList());
      }
      assertFalse(service.get("/api/robots").get("byPrecedence").getAsBoolean());
      service.call(409, "GET /api/messages/a0", "");
      service.call(409, "POST /api/robots/a0", "{'command': 'free'}");
      for (String request :
          List.of(
              "POST /api/fleet/stop",
              "POST /api/fleet/resume",
              "GET /api/activity",
              "GET /api/congestion",
              "GET /api/alerts",
              "GET /api/audit")) {
        service.call(200, request, "");
      }
      assertTrue(service.attempt("GET /api/history.csv", "").body().contains("spare,cancelled,"));
      assertFalse(
          service
              .call(200, "PUT /api/map", service.get("/api/map").toString())
              .getAsJsonObject()
              .get("changed")
              .getAsBoolean());
      service.call(
          200,
          "PATCH /api/map?dryRun=true",
          "{'removeLanes': [{'source': '3,3', 'target': '3,4'}]}");
      service.download("/api/backup", folder.resolve("backup.db"));
      assertEquals(List.of(), service.untriedOperations());
    }
  }

  @Test
  void killedAtAnyMomentItLosesNoAcknowledgedJobAndItsPlanHolds() throws Exception {
    Random random = new Random(7);
    List<String> acknowledged = new ArrayList<>();
    for (int life = 0; life < 4; life++) {
      try (Service service = serve("--time-scale 200")) {
        for (int count = 10 + random.nextInt(20); count > 0; count--) {
          submitNext(service, acknowledged, random);
        }
        CompletableFuture<Void> killed =
            CompletableFuture.runAsync(
                service::kill,
                CompletableFuture.delayedExecutor(random.nextInt(200), TimeUnit.MILLISECONDS));
        assertThrows(
            IOException.class,
            () -> {
              while (true) {
                submitNext(service, acknowledged, random);
              }
            });
        killed.join();
      }
    }
    try (Service service = serve("--time-scale 400")) {
      int stored = service.get("/api/status").get("tasks").getAsInt();
      service.await("/api/status", "'completed':" + stored + ",");
      List<String> ids =
          service.get("/api/instance").getAsJsonArray("tasks").asList().stream()
              .map(task -> task.getAsJsonObject().get("id").getAsString())
              .toList();
      assertEquals(acknowledged, ids.stream().filter(acknowledged::contains).toList());
      assertTrue(service.verifyHistory(folder).contains(stored + " of " + stored));
      try (Stream<String> lines = service.events("0")) {
        assertEquals(
            stored,
            lines
                .takeWhile(line -> !line.equals(":"))
                .filter(line -> line.contains("\"status\":\"completed\""))
                .count(),
            "each is completed once");
      }
    }
  }

  @Test
  void sigtermStopsItCleanlyAndAFolderThatDoesNotFitIsRefused() throws Exception {
    try (Service service = serve("--time-scale 1")) {
      assertTrue(
          cplp.run("serve site.json --port 0")
              .expect(2)
              .err()
              .contains("another process is serving from this folder"));
      assertTrue(
          cplp.run("serve site.json --data other --port " + service.address().getPort())
              .expect(2)
              .err()
              .contains("cannot listen"));
      service.process().destroy();
      service.process().onExit().join();
    }
    assertFalse(
        Files.exists(folder.resolve("cplp-data/cplp.db-wal")), "the database was not closed");
    assertTrue(cplp.run("serve --port 0").expect(2).err().contains("the history of another map"));
    // SQLite keeps the schema version in the four bytes from offset 60.
    try (FileChannel file =
        FileChannel.open(folder.resolve("cplp-data/cplp.db"), StandardOpenOption.WRITE)) {
      file.write(ByteBuffer.allocate(4).putInt(0, 99), 60);
    }
    assertTrue(cplp.run("serve site.json --port 0").expect(2).err().contains("schema version 99"));
  }

  @Test
  void whenTheDatabaseCannotGrowWorkIsRefusedAndNothingIsDamaged() throws Exception {
    Assumptions.assumeTrue(Files.isExecutable(Path.of("/usr/bin/prlimit")), "needs prlimit");
    List<String> acknowledged = new ArrayList<>();
    try (Service service = serve("--time-scale 200")) {
      for (int i = 0; i < 10; i++) {
        submitNext(service, acknowledged, new Random(i));
      }
      // A limit on file size makes every write fail, as a full disk does.
      limitFileSize(service, "0");
      service.call(503, "POST /api/tasks", job("refused", "1,1"));
      service.call(503, "GET /api/health", "");
      limitFileSize(service, "unlimited");
      service.await("/api/health", "'ok'");
      service.call(404, "GET /api/tasks/refused", "");
      submitNext(service, acknowledged, new Random(1));
      service.await("/api/status", "'completed':11,");
      assertTrue(service.verifyHistory(folder).contains("11 of 11"));
    }
  }

  @Test
  void oldHistoryIsDroppedAndWhatIsLeftStillVerifies() throws Exception {
    try (Service service = serve("--time-scale 100 --retain 200")) {
      List<String> ids = new ArrayList<>();
      submitNext(service, ids, new Random(0));
      while (service.attempt("GET /api/tasks/" + ids.get(0), "").statusCode() == 200) {
        submitNext(service, ids, new Random(ids.size()));
        Thread.sleep(150);
      }
      service.await("/api/status", "'completed':" + ids.size() + ",");
      assertTrue(service.get("/api/instance").getAsJsonArray("tasks").size() < ids.size());
      assertTrue(service.verifyHistory(folder).contains("The plan holds"));
    }
  }

  @Test
  void strangersAndForeignPagesAreKeptOut() throws Exception {
    assertTrue(
        cplp.run("serve site.json --bind 0.0.0.0").expect(2).err().contains("needs a token"));
    try (Service service = serve("--allow-host fleet.example")) {
      assertEquals(
          401,
          service
              .send(HttpRequest.newBuilder(service.address().resolve("/api/status")))
              .statusCode());
      assertEquals(
          401,
          service
              .send(service.request("/api/status").setHeader("Authorization", "Bearer wrong"))
              .statusCode());
      assertEquals(
          403,
          service
              .send(
                  service
                      .request("/api/pause")
                      .header("Origin", "http://other.example")
                      .POST(HttpRequest.BodyPublishers.noBody()))
              .statusCode());
      assertEquals(
          200,
          service
              .send(
                  service
                      .request("/api/status")
                      .header("Origin", "http://" + service.address().getAuthority()))
              .statusCode());
      assertFalse(service.get("/api/status").get("paused").getAsBoolean());
      for (String host : List.of("other.example", "fleet.example")) {
        try (Socket socket = rawRequest(service, "/api/status", host)) {
          assertEquals(
              host.startsWith("fleet") ? "HTTP/1.1 200" : "HTTP/1.1 403",
              new String(socket.getInputStream().readNBytes(12), UTF_8));
        }
      }
    }
  }

  @Test
  void aClientThatNeverReadsHoldsUpNothingAndOneFromTheFutureIsReset() throws Exception {
    try (Service service = serve("--time-scale 100");
        Socket deaf = rawRequest(service, "/api/events", "localhost")) {
      // Its stream begins where the events stand when the reply does.
      assertEquals("HTTP/1.1 200", new String(deaf.getInputStream().readNBytes(12), UTF_8));
      // Far more events than the sockets' buffers hold.
      String waiting =
          "{'release': 1e6, 'stops': " + Collections.nCopies(50, "{'vertex': '1,1'}") + "}";
      for (int i = 0; i < 12; i++) {
        service.call(201, "POST /api/tasks/batch", Collections.nCopies(800, waiting).toString());
      }
      service.call(201, "POST /api/tasks", job("now", "3,4"));
      service.await("/api/tasks/now", "'completed'");
      // It was served all along: its first event has waited for it.
      assertTrue(
          new String(deaf.getInputStream().readNBytes(1000), UTF_8).contains("id: 1\nevent: task"));
      try (Stream<String> lines = service.events("999999")) {
        assertEquals(
            Optional.of("event: reset"),
            lines.filter(line -> line.startsWith("event")).findFirst());
      }
    }
  }

  @Test
  void anyIdWorksEverywhereAndEveryErrorIsJson() throws Exception {
    try (Service service = serve("--time-scale 1")) {
      service.call(200, "POST /api/pause", "");
      for (String id :
          List.of("PO/17", "50%;a\\\\b", "..", "a/../b", "/", "a+b?c#d", "x\\ny", "batch")) {
        String location =
            service
                .attempt("POST /api/tasks", job(id, "1,1"))
                .headers()
                .firstValue("Location")
                .orElseThrow();
        assertEquals(JsonParser.parseString('"' + id + '"'), service.get(location).get("id"));
        service.call(200, "DELETE " + location, "");
      }
      assertEquals(200, service.send(service.request("/api/tasks/PO/17")).statusCode());
      service.call(201, "POST /api/agents", "{'name': 'hall/7', 'vertex': '3,4'}");
      service.call(200, "DELETE /api/agents/hall%2F7", "");
      for (String path :
          List.of("/api/tasks/%zz", "/../..", "/api/tasks?limit=%", "/" + "x".repeat(20_000))) {
        try (Socket socket =
            service.sendRaw(
                Service.head(
                    "GET " + path, "localhost", Service.AUTHORIZED + "Connection: close\r\n"))) {
          String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
          assertTrue(
              reply.matches("(?s)HTTP/1.1 4.*application/problem\\+json.*\"detail\".*"), reply);
        }
      }
      assertEquals(
          401,
          service
              .send(
                  HttpRequest.newBuilder(
                      URI.create(service.address() + "api/health/%2e%2e/status")))
              .statusCode());
    }
  }

  @Test
  void whatARequestSaysInVainIsNamedOrWithStrictRefused() throws Exception {
    String misspelt = job("a", "1,1").replace("}]", "}], 'robot': 'a0'");
    try (Service service = serve("--time-scale 1")) {
      assertTrue(
          service
              .call(201, "POST /api/tasks", misspelt)
              .toString()
              .contains("did you mean \\\"agent\\\""));
      assertTrue(
          service
              .call(200, "POST /api/tasks/batch", "[" + misspelt + "]")
              .toString()
              .contains("\"warnings\""));
      assertTrue(service.get("/api/tasks?staus=open").has("warnings"));
      assertTrue(
          service
              .attempt("GET /api/agents?x=1", "")
              .headers()
              .firstValue("CPLP-Warnings")
              .isPresent());
    }
    try (Service service = serve("--strict")) {
      service.call(400, "POST /api/tasks", misspelt.replace("'a'", "'b'"));
      service.call(404, "GET /api/tasks/b", "");
    }
  }

  @Test
  void startedAgainItTakesWhatIsNewInItsFilesAndNothingTwice() throws Exception {
    Files.writeString(folder.resolve("jobs.csv"), "id;pickup\nA;1,1\n;2,2\n");
    serve("--task-file jobs.csv").close();
    Files.writeString(
        folder.resolve("jobs.csv"), "id;pickup;agent\nB;5,2;new\n;2,2\nA;4,1\n;2,2\n");
    Files.writeString(
        folder.resolve("site.json"),
        Files.readString(folder.resolve("site.json"))
            .replace("\"agent_start\":{", "\"agent_start\":{\"new\":\"3,4\","));
    for (int life = 0; life < 2; life++) {
      try (Service service = serve("--task-file jobs.csv --time-scale 50 --time-zone Asia/Tokyo")) {
        assertTrue(
            service.greeting().contains("not taken from the file: \"A\". The id is in use"),
            service.greeting());
        assertTrue(
            service.greeting().matches("(?s).*\\d{4}-\\d\\d-\\d\\dT[\\d:]+\\+09:00 cplp: .*"),
            service.greeting());
        assertEquals(4, service.get("/api/status").get("tasks").getAsInt());
        service.await("/api/status", "'completed':4,");
        assertEquals("new", service.get("/api/tasks/B").get("servedBy").getAsString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --delay 0.1"})
  void aRetiredRobotComesBackUnderItsNameAndTheHistoryHolds(String options) throws Exception {
    String pinned = job(null, "1,2").replace("}]", "}], 'agent': 'a0'");
    try (Service service = serve("--time-scale 50" + options)) {
      service.call(201, "POST /api/tasks", pinned);
      service.await("/api/status", "'completed':1,");
      service.call(200, "DELETE /api/agents/a0", "");
      service.call(201, "POST /api/tasks", pinned);
      service.call(201, "POST /api/agents", "{'name': 'a0', 'vertex': '3,4'}");
      service.await("/api/status", "'completed':2,");
    }
    try (Service service = serve("--time-scale 50" + options)) {
      assertEquals("a0~1", service.get("/api/tasks/task-0").get("agent").getAsString());
      assertTrue(service.verifyHistory(folder).contains("2 of 2"));
    }
  }

  @Test
  void whatAKilledProcessLeftInTheTemporaryFolderIsClearedAndALiveOnesIsNot() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    String option = "-Djava.io.tmpdir=" + temporary;
    try (Service service = new Service(cplp.command("serve site.json --port 0", option))) {
      Set<String> before = Set.of(temporary.toFile().list());
      cplp.run("services", option).expect(0);
      assertEquals(before, Set.of(temporary.toFile().list()));
      service.get("/api/health");
    }
    cplp.run("services", option).expect(0);
    assertEquals(List.of(), List.of(temporary.toFile().list()));
  }

  @Test
  void theDatabaseShrinksOnceItsHistoryIsDropped() throws Exception {
    String visit = "{'stops': " + Collections.nCopies(50, "{'vertex': '0,0'}") + ", 'agent': 'a0'}";
    Path database = folder.resolve("cplp-data/cplp.db");
    try (Service service = serve("--time-scale 1000 --lookahead 0")) {
      service.call(200, "POST /api/pause", "");
      service.call(201, "POST /api/tasks/batch", Collections.nCopies(400, visit).toString());
      for (int task = 0; task < 400; task++) {
        service.send(service.request("/api/tasks/task-" + task).DELETE());
      }
      service.process().destroy();
      service.process().onExit().join();
    }
    long full = Files.size(database);
    try (Service service = serve("--time-scale 1000 --retain 1")) {
      service.await("/api/instance", "'tasks':[]");
      service.process().destroy();
      service.process().onExit().join();
    }
    assertTrue(Files.size(database) < full - 300_000, full + " to " + Files.size(database));
  }

  private Service serve(String options) throws IOException, InterruptedException {
    return new Service(cplp.command("serve site.json --port 0 " + options));
  }

  private static String job(String id, String vertex) {
    return "{"
        + (id == null ? "" : "'id': '" + id + "', ")
        + "'stops': [{'vertex': '"
        + vertex
        + "'}]}";
  }

  private static void submitNext(Service service, List<String> acknowledged, Random random)
      throws IOException, InterruptedException {
    String stops =
        "[{'vertex': '"
            + random.nextInt(7)
            + ","
            + random.nextInt(3)
            + "', 'dwell': 2}, {'vertex': '3,"
            + random.nextInt(5)
            + "'}]";
    acknowledged.add(
        service
            .call(201, "POST /api/tasks", "{'stops': " + stops + "}")
            .getAsJsonObject()
            .get("id")
            .getAsString());
  }

  private void limitFileSize(Service service, String bytes)
      throws IOException, InterruptedException {
    cplp.run(
            new ProcessBuilder(
                "/usr/bin/prlimit",
                "--pid",
                String.valueOf(service.process().pid()),
                "--fsize=" + bytes + ":"))
        .expect(0);
  }

  private static Socket rawRequest(Service service, String path, String host) throws IOException {
    return service.sendRaw(Service.head("GET " + path, host, Service.AUTHORIZED));
  }
}
