package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.cplp.server.internal.live.LiveSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RealDatesTest {
  private static final String LOW_BATTERY =
      StoredFolder.SITE.replace(
          "{'radius': 0.4,",
          "{'format': 'cplp-instance/2', 'types': {'t': {'battery': {'range': 1000, 'chargeSeconds': 60}}}, 'agents': {'r': {'type': 't', 'charge': 0.1}},");
  private StoredFolder data;

  @BeforeEach
  void chooseFolder(@TempDir Path folder) {
    data = new StoredFolder(folder);
  }

  private static final String SHEET = "POST /api/tasks/sheet";
  private static final ZoneId TOKYO = ZoneId.of("Asia/Tokyo");
  private static final Duration DAY = Duration.ofDays(1);

  /** The site's clock runs 100 times faster than the real one. */
  private static final double SITE_DAY = 100 * 86_400;

  @Test
  void aPreviewShowsEachRowsRealTimesAndStoresNothing() throws Exception {
    Instant ahead = minuteIn(DAY.multipliedBy(4));
    String sheet =
        "id,pickup,release,deadline\nA,goods in,"
            + local(ahead)
            + ","
            + local(ahead.plusSeconds(600))
            + "\n,b,"
            + local(minuteIn(DAY.negated()))
            + ",";
    try (ServedSite site = data.start()) {
      JsonArray rows = rows(site.call(200, SHEET + "?dryRun=true&zone=Asia/Tokyo", sheet));
      assertEquals(ahead, date(rows.get(0), "releaseAt"));
      assertEquals(ahead.plusSeconds(600), date(rows.get(0), "deadlineAt"));
      assertEquals(List.of("new", "new"), column(rows, "outcome"));
      assertEquals(List.of("false", "true"), column(rows, "overdue"));
      assertEquals(0, site.get("/api/status").get("tasks").getAsInt());

      site.call(201, SHEET + "?zone=Asia/Tokyo", sheet);
      site.await("/api/tasks/task-1", "'completed'");
      assertEquals(4, site.get("/api/tasks/A").get("release").getAsDouble() / SITE_DAY, 0.01);
      assertEquals(
          List.of("known", "known"),
          column(rows(site.call(200, SHEET + "?dryRun=true&zone=Asia/Tokyo", sheet)), "outcome"));
      assertEquals(
          List.of("conflict", "new"),
          column(rows(site.call(200, SHEET + "?dryRun=true", sheet)), "outcome"));
      assertTrue(
          site.get("/api/tasks/A").get("waitsFor").getAsString().endsWith(" Europe/Berlin)"));
      String csv = site.attempt("GET /api/history.csv?zone=Asia/Tokyo", "").body();
      assertTrue(
          csv.contains("," + local(ahead.plusSeconds(600)).replace('T', ' ') + ":00,,,Asia/Tokyo"),
          csv);
      site.call(400, SHEET + "?zone=Tokyo", sheet);
      site.call(400, SHEET + "?day=2026-02-30", sheet);
    }
  }

  @Test
  void datedRowsKeepTheirDatesThroughAnOutageAndOthersWaitItOut() throws Exception {
    Instant later = minuteIn(DAY.multipliedBy(4));
    String sheet =
        "id,pickup,release,deadline\nlater,b,"
            + local(later)
            + ","
            + local(later.plusSeconds(60))
            + "\nmissed,c,"
            + local(minuteIn(DAY))
            + ","
            + local(minuteIn(DAY.plusHours(1)));
    try (ServedSite site = data.start()) {
      site.call(201, SHEET + "?zone=Asia/Tokyo", sheet);
      site.call(201, SHEET, "id,pickup,release\nplain,b," + SITE_DAY);
    }
    data.letPass(DAY.multipliedBy(3));
    try (ServedSite site = data.start()) {
      JsonObject job = site.get("/api/tasks/later");
      assertEquals(1, job.get("release").getAsDouble() / SITE_DAY, 0.01);
      assertEquals(
          6000, job.get("deadline").getAsDouble() - job.get("release").getAsDouble(), 0.01);
      assertNear(later.minus(DAY.multipliedBy(3)), date(job, "releaseAt"));
      assertNear(minuteIn(DAY), date(site.get("/api/tasks/plain"), "releaseAt"));
      site.await("/api/tasks/missed", "'completed'");
      assertNear(Instant.now(), date(site.get("/api/tasks/missed"), "releaseAt"));
      assertEquals(1, site.get("/api/status").get("missedDeadlines").getAsInt());
    }
  }

  @Test
  void jobsBeforeAndAfterAnOutageHaveTheirOwnDates() throws Exception {
    try (ServedSite site = data.start()) {
      complete(site, "before", "c");
    }
    data.letPass(DAY);
    try (ServedSite site = data.start()) {
      complete(site, "after", "a");
      for (String name : List.of("submittedAt", "releaseAt", "finishedAt")) {
        assertNear(Instant.now().minus(DAY), date(site.get("/api/tasks/before"), name));
        assertNear(Instant.now(), date(site.get("/api/tasks/after"), name));
      }
      String event =
          site.host()
              .live()
              .feed()
              .after(site.host().live().feed().lastId() - 1, 0)
              .orElseThrow()
              .get(0)
              .data();
      assertNear(Instant.now(), date(JsonParser.parseString(event), "at"));
      assertTrue(event.contains("\"siteTime\":"), event);
    }
  }

  @Test
  void aJobFromBeforeDatesWereKeptGetsNone() throws Exception {
    try (ServedSite site = data.start()) {
      complete(site, "old", "c");
    }
    data.forgetDatesAndRequests();
    try (ServedSite site = data.start()) {
      JsonObject job = site.get("/api/tasks/old");
      assertEquals(
          List.of("stopsAt"), job.keySet().stream().filter(key -> key.endsWith("At")).toList());
      assertEquals("[null]", job.get("stopsAt").toString());
    }
  }

  @Test
  void allAlertsAreGivenAndSaySinceWhen() throws Exception {
    try (ServedSite site = data.start()) {
      site.call(201, SHEET, "pickup,deadline\n" + "island,0\n".repeat(60));
      site.await("/api/status", "'blocked':60");
      site.await("/api/tasks?status=open", "'tasks':[]");
    }
    data.letPass(DAY);
    try (ServedSite site = data.start()) {
      JsonArray alerts = site.call(200, "GET /api/alerts", "").getAsJsonArray();
      assertEquals(120, alerts.size());
      alerts.forEach(alert -> assertNear(Instant.now().minus(DAY), date(alert, "at")));
      assertEquals(4, site.call(200, "GET /api/alerts?limit=2", "").getAsJsonArray().size());
      assertEquals(
          List.of("120"),
          site.attempt("GET /api/alerts?limit=2", "").headers().allValues("CPLP-Total"));
    }
  }

  @Test
  void aRobotsAlertKeepsItsDateWhileItLasts() throws Exception {

    try (ServedSite site = data.start(LOW_BATTERY)) {
      site.await("/api/alerts", "'low-charge'");
      JsonElement first = site.call(200, "GET /api/alerts", "").getAsJsonArray().get(0);
      assertNear(Instant.now(), date(first, "at"));
      site.call(200, "POST /api/pause", "");
      JsonElement later = site.call(200, "GET /api/alerts", "").getAsJsonArray().get(0);
      assertEquals(first, later);
    }
  }

  @Test
  void anAlertIsDatedAlthoughNoOneAsksForIt() throws Exception {
    try (ServedSite site = data.start(LOW_BATTERY)) {
      LiveSite live = site.host().live();
      // The alerts are noted after every second look, and before the next.
      for (int looks = 0; looks < 3; looks++) {
        double seen = live.watch().latest().time();
        while (live.watch().latest().time() == seen) {
          Thread.sleep(20);
        }
      }
      double asked = live.clock().getAsDouble();
      JsonElement alert = site.call(200, "GET /api/alerts", "").getAsJsonArray().get(0);
      assertTrue(alert.getAsJsonObject().get("time").getAsDouble() < asked, alert + " at " + asked);
    }
  }

  private static void complete(ServedSite site, String id, String vertex) throws Exception {
    site.call(
        201, "POST /api/tasks", "{'id': '" + id + "', 'stops': [{'vertex': '" + vertex + "'}]}");
    site.await("/api/tasks/" + id, "'completed'");
  }

  /** A wrong date is out by a day. The margin is for a slow machine. */
  private static void assertNear(Instant expected, Instant actual) {
    assertTrue(Duration.between(expected, actual).abs().toMinutes() < 10, expected + " " + actual);
  }

  private static Instant minuteIn(Duration span) {
    return Instant.now().plus(span).truncatedTo(ChronoUnit.MINUTES);
  }

  private static String local(Instant date) {
    return LocalDateTime.ofInstant(date, TOKYO).toString();
  }

  private static Instant date(JsonElement json, String name) {
    return Instant.parse(json.getAsJsonObject().get(name).getAsString());
  }

  private static JsonArray rows(JsonElement reply) {
    return reply.getAsJsonObject().getAsJsonArray("rows");
  }

  private static List<String> column(JsonArray rows, String name) {
    return rows.asList().stream()
        .map(row -> row.getAsJsonObject().get(name).getAsString())
        .toList();
  }
}
