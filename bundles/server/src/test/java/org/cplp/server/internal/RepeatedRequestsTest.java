package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RepeatedRequestsTest {
  private StoredFolder data;

  @BeforeEach
  void chooseFolder(@TempDir Path folder) {
    data = new StoredFolder(folder);
  }

  private static final String JOB = "{'release': 1e8, 'stops': [{'vertex': 'b'}]}";
  private static final String KEY = "Idempotency-Key";
  private static final String SHEET = "POST /api/tasks/sheet";

  @Test
  void aRequestWithAKeyMakesItsJobsOnceAfterARestartToo() throws Exception {
    JsonElement id;
    try (ServedSite site = data.start()) {
      id = site.call(201, "POST /api/tasks", JOB, KEY, "one").getAsJsonObject().get("id");
      site.call(200, "PATCH /api/tasks/" + id.getAsString(), "{'priority': 1}");
      site.call(201, "POST /api/tasks/batch", "[" + JOB + "," + JOB + "]", KEY, "two");
    }
    try (ServedSite site = data.start()) {
      assertEquals(
          id, site.call(200, "POST /api/tasks", JOB, KEY, "one").getAsJsonObject().get("id"));
      site.call(200, "POST /api/tasks/batch", "[" + JOB + "," + JOB + "]", KEY, "two");
      site.call(422, "POST /api/tasks", JOB.replace("'b'", "'c'"), KEY, "one");
      site.call(422, "POST /api/tasks/batch", "[" + JOB + "]", KEY, "two");
      site.call(400, "POST /api/tasks", JOB, KEY, "k".repeat(201));
      assertEquals(3, site.get("/api/status").get("tasks").getAsInt());
      site.call(201, "POST /api/tasks", JOB);
    }
  }

  @Test
  void aSheetThatComesTwiceIsKnown() throws Exception {
    List<String> sheets =
        List.of(
            "id,pickup,release,deadline\nA,b,9000000,9000900\nB,c,,60",
            "pickup,release\nb,9000000\nb,9000000\nc,",
            "pickup,release\nb,DAY 08:00\nb,DAY 08:00"
                .replace(
                    "DAY",
                    LocalDateTime.now(ZoneId.of("UTC")).plusDays(3).toLocalDate().toString()));
    try (ServedSite site = data.start()) {
      for (String sheet : sheets) {
        site.call(201, SHEET, sheet);
      }
      site.call(200, "PATCH /api/tasks/A", "{'priority': 1}");
    }
    try (ServedSite site = data.start()) {
      for (String sheet : sheets) {
        site.call(200, SHEET, sheet.replace(',', ';'));
      }
      assertEquals(7, site.get("/api/status").get("tasks").getAsInt());
      site.call(409, SHEET, sheets.get(0).replace("9000900", "9000800"));
      assertEquals(
          1,
          created(
              site.call(
                  201,
                  SHEET,
                  sheets.get(2) + sheets.get(2).substring(sheets.get(2).lastIndexOf('\n')))));
    }
  }

  @Test
  void aTripThatIsAlsoInAnotherSheetOrIsWantedAgainIsNew() throws Exception {
    try (ServedSite site = data.start()) {
      site.call(201, SHEET, "pickup\nb");
      assertEquals(2, created(site.call(201, SHEET, "pickup\nb\nc")));
      assertTrue(site.call(200, SHEET, "pickup\nc\nb").toString().contains("again=true"));
      assertEquals(2, created(site.call(201, SHEET + "?again=true", "pickup\nb\nc", KEY, "k")));
      site.call(200, SHEET + "?again=true", "pickup\nb\nc", KEY, "k");
    }
  }

  @Test
  void aSheetThatVersion11TookIsNoConflict() throws Exception {
    String sheet = "id,pickup,release,deadline\nA,b,9000000,9000900";
    try (ServedSite site = data.start()) {
      site.call(201, SHEET, sheet);
    }
    data.forgetDatesAndRequests();
    try (ServedSite site = data.start()) {
      site.call(200, SHEET, sheet);
      site.call(409, SHEET, sheet.replace(",b,", ",c,"));
    }
  }

  @Test
  void aStaleFormDoesNotUndoAColleaguesChange() throws Exception {
    try (ServedSite site = data.start()) {
      String seen =
          site.call(201, "POST /api/tasks", JOB).getAsJsonObject().get("version").getAsString();
      assertEquals(
          List.of(seen), site.attempt("GET /api/tasks/task-0", "").headers().allValues("ETag"));
      JsonObject changed =
          site.call(200, "PATCH /api/tasks/task-0", "{'priority': 5}", "If-Match", seen)
              .getAsJsonObject();
      String refusal =
          site.call(
                  412, "PATCH /api/tasks/task-0", "{'priority': 0, 'agent': 'r'}", "If-Match", seen)
              .toString();
      assertTrue(refusal.contains("now has the priority 5.0 and any robot"), refusal);
      site.call(412, "DELETE /api/tasks/task-0", "", "If-Match", seen);
      assertEquals(changed.get("version"), site.get("/api/tasks/task-0").get("version"));
      assertNotEquals(
          changed.get("version"),
          site.call(200, "PATCH /api/tasks/task-0", "{'agent': 'r'}")
              .getAsJsonObject()
              .get("version"));
    }
  }

  @Test
  void aJobThatIsTooLongToPlanIsRefusedInEveryRoute() throws Exception {
    try (ServedSite site = data.start()) {
      String stop = "{'vertex': 'b', 'dwell': 2e9}";
      site.call(400, "POST /api/tasks", "{'stops': [" + stop + "," + stop + "]}");
      String refusal = site.call(400, SHEET + "?dryRun=true", "from,to,dwell\nb,c,2e9").toString();
      assertTrue(refusal.contains("line 2: the job's dwells add up"), refusal);
    }
  }

  private static int created(JsonElement reply) {
    return reply.getAsJsonObject().get("created").getAsInt();
  }
}
