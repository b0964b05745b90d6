package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The live service says what holds up a robot and its jobs. */
@Timeout(240)
class HeldUpJobTest {
  private static final String SITE =
      """
      {"radius": 0.5, "agent_start": {"ada": "b", "bob": "a"},
       "graph": {"directed": false,
        "nodes": [{"id": "a", "pos": [0, 0]}, {"id": "b", "pos": [4, 0]},
                  {"id": "c", "pos": [8, 0]}, {"id": "bay", "pos": [4, 4]}],
        "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"},
                  {"source": "b", "target": "bay"}]}}
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", " --delay 0.01"})
  void aLongStopAndThenAPauseAreNamed(String robots) throws Exception {
    Files.writeString(folder.resolve("site.json"), SITE);
    try (Service service =
        new Service(new Product(folder).command("serve site.json --port 0" + robots))) {
      service.call(
          201, "POST /api/tasks", "{'agent': 'ada', 'stops': [{'vertex': 'b', 'dwell': 9000}]}");
      service.await("/api/activity", "'serving'");
      for (String id : new String[] {"first", "second"}) {
        service.call(
            201,
            "POST /api/tasks",
            "{'id': '" + id + "', 'agent': 'bob', 'stops': [{'vertex': 'c'}]}");
      }
      service.await("/api/tasks/first", "is serving a stop at");
      service.await("/api/tasks/second", "which waits for the way to");
      JsonObject bob =
          service.call(200, "GET /api/activity", "").getAsJsonArray().get(1).getAsJsonObject();
      assertEquals("\"waiting\"[\"ada\"]", bob.get("state").toString() + bob.get("chain"));

      service.call(200, "POST /api/robots/ada", "{'command': 'pause'}");
      service.await("/api/tasks/first", "has stopped at");
      String waitsFor = service.get("/api/tasks/first").get("waitsFor").getAsString();
      assertTrue(waitsFor.contains("\"ada\" has stopped at \"b\""), waitsFor);
    }
  }
}
