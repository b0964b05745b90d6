package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import java.nio.file.Path;
import java.util.List;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Sql;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class AuditTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"/api/pause, 503, paused planning", "/api/fleet/stop, 200, stopped the fleet"})
  void aChangeThatWasMadeIsRecordedOnceItsEntryCanBeWritten(String route, int status, String entry)
      throws Exception {
    try (ServedSite site = new StoredFolder(folder).start()) {
      LiveSite live = site.host().live();
      live.writer()
          .write(
              transaction ->
                  transaction
                      .sql()
                      .update(
                          "CREATE TRIGGER refuse BEFORE INSERT ON audit BEGIN SELECT RAISE(ABORT, 'full'); END"));
      site.call(status, "POST " + route, "");
      try (Sql sql = live.database().connect()) {
        sql.execute("DROP TRIGGER refuse");
      }
      site.await("/api/health", "'ok'");
      JsonArray entries = site.call(200, "GET /api/audit", "").getAsJsonArray();
      assertEquals(
          List.of(entry),
          entries.asList().stream()
              .map(own -> own.getAsJsonObject().get("what").getAsString())
              .toList());
    }
  }
}
