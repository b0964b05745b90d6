package org.cplp.server.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cplp.server.internal.store.Database;

/** The data folder of a small site, which tests start, and make look older while it is closed. */
record StoredFolder(Path folder) {
  /** Two levels of a rack share a vertex, and no lane leads to the island. */
  static final String SITE =
      """
      {'radius': 0.4, 'graph': {'directed': false,
        'stations': {'goods in': 'a', 'Süd low': 'c', 'Süd high': 'c'},
        'nodes': [{'id': 'a', 'pos': [0, 0]}, {'id': 'b', 'pos': [4, 0]}, {'id': 'c', 'pos': [8, 0]},
         {'id': 'island', 'pos': [0, 9]}],
        'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c'}]},
       'agent_start': {'r': 'a'}, 'tasks': []}
      """;

  ServedSite start() throws Exception {
    return start(SITE);
  }

  ServedSite start(String file) throws Exception {
    return new ServedSite.Start(folder).on(file);
  }

  /** Moves all that is stored into the past, as if the service had been down that long. */
  void letPass(Duration outage) {
    change(
        "UPDATE clock_marks SET date = date - " + outage.toMillis(),
        "UPDATE tasks SET submitted = submitted - #, release_date = release_date - #, deadline_date = deadline_date - #"
            .replace("#", String.valueOf(outage.toMillis())));
  }

  /** Takes away what version 1.1 did not note. */
  void forgetDatesAndRequests() {
    change(
        "DELETE FROM clock_marks",
        "UPDATE tasks SET submitted = NULL, request_key = NULL, request_digest = '', release_date = NULL, deadline_date = NULL");
  }

  void change(String... statements) {
    try (Database database = Database.open(folder.resolve("data"), sql -> {})) {
      database.change(sql -> List.of(statements).stream().mapToInt(sql::update).sum());
    }
  }
}
