package org.cplp.systest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a site with types, batteries and a lift. */
@Timeout(240)
class MixedSiteTest {
  private static final String SITE =
      """
      {"format": "cplp-instance/2",
       "types": {"tug": {"radius": 0.5, "turnSpeed": 1, "battery": {"range": 60, "chargeSeconds": 30}}},
       "agent_start": {"r1": "dock"}, "agents": {"r1": {"type": "tug", "heading": 3, "charge": 0.5}},
       "graph": {"directed": false,
        "nodes": [{"id": "dock", "pos": [0, 0], "floor": "G", "charger": true}, {"id": "hall", "pos": [4, 0], "floor": "G"},
                  {"id": "side", "pos": [4, -4], "floor": "G"}, {"id": "low", "pos": [4, 3], "floor": "G"},
                  {"id": "high", "pos": [4, 3], "floor": "1"}, {"id": "store", "pos": [0, 3], "floor": "1"}],
        "links": [{"source": "dock", "target": "hall"}, {"source": "hall", "target": "side"},
                  {"source": "hall", "target": "low"}, {"source": "high", "target": "store"}]},
       "lifts": [{"id": "hoist", "vertices": ["low", "high"], "secondsPerFloor": 8}],
       "tasks": [{"stops": [{"vertex": "store"}, {"vertex": "side"}]}, {"stops": [{"vertex": "store"}, {"vertex": "hall"}]},
                 {"stops": [{"vertex": "side"}, {"vertex": "store"}]}, {"stops": [{"vertex": "side"}, {"vertex": "hall"}]}]}
      """;

  @TempDir private Path folder;
  private Product cplp;

  @BeforeEach
  void setUp() throws IOException {
    cplp = new Product(folder);
    Files.writeString(folder.resolve("site.json"), SITE);
  }

  /** A restart that forgot a heading, a charge or where the lift is would break a rule. */
  @Test
  void theHistoryKeepsEveryRuleAcrossKills() throws Exception {
    for (int completed = 1; completed <= 4; completed++) {
      try (Service service =
          new Service(cplp.command("serve site.json --port 0 --data data --time-scale 20"))) {
        while (service.get("/api/status").get("completed").getAsInt() < completed) {
          Thread.sleep(50);
        }
        String verdict = service.verifyHistory(folder);
        assertTrue(verdict.contains("The plan holds"), verdict);
      }
    }
  }

  @Test
  void sizingRunsEachFleetAndNamesTheBusiestLift() throws Exception {
    String out = cplp.run("size site.json --sizes 1,2").expect(0).out();
    assertTrue(
        out.contains("No fleet tried is known to be enough") && out.contains("lift is \"hoist\""),
        out);
    List<String> rows = Files.readAllLines(folder.resolve("cplp-size/sizes.csv"));
    assertEquals(3, rows.size());
    assertTrue(rows.get(1).contains(",1,4,") && rows.get(2).contains(",2,4,"), rows.toString());
  }
}
