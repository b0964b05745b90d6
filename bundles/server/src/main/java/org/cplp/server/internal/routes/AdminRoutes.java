package org.cplp.server.internal.routes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Backup;
import org.cplp.server.internal.store.StoreException;
import org.cplp.server.internal.tables.AuditLog;

/** The record of changes, and the backup. */
record AdminRoutes(LiveSite live) {
  static final String BACKUP = "/api/backup";
  private static final int MAX_PAGE = 1000;
  private static final int DEFAULT_PAGE = 100;

  void addTo(Router router) {
    router.on("GET", "/api/audit", this::audit, "before", "limit").on("GET", BACKUP, this::backup);
  }

  private Reply audit(RoutedRequest call) {
    int before = call.wholeNumber("before", 1, Integer.MAX_VALUE, Integer.MAX_VALUE);
    int limit = call.wholeNumber("limit", 1, MAX_PAGE, DEFAULT_PAGE);
    return Reply.json(
        200,
        live.read(sql -> AuditLog.page(sql, before, limit)).stream()
            .map(
                entry ->
                    ApiJson.object(
                        "id",
                        entry.id(),
                        "date",
                        entry.date(),
                        "time",
                        entry.time(),
                        "who",
                        entry.who(),
                        "address",
                        entry.address(),
                        "what",
                        entry.what()))
            .toList());
  }

  private Reply backup(RoutedRequest call) {
    call.audit("made a backup");
    try {
      Path file = live.files().newTemporaryFile();
      try {
        Backup.write(live.database(), file);
      } catch (RuntimeException e) {
        Files.delete(file);
        throw e;
      }
      Reply.Bytes body =
          out -> {
            try (InputStream in = Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE)) {
              in.transferTo(out);
            }
          };
      return new Reply(
              200,
              "application/vnd.sqlite3",
              Map.of("Content-Length", String.valueOf(Files.size(file))),
              body)
          .savedAs("cplp-backup.db");
    } catch (IOException e) {
      throw new StoreException(e);
    }
  }
}
