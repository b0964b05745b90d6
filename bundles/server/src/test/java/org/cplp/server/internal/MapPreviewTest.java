package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a change of the map is said to do, and what it does. */
@Timeout(120)
class MapPreviewTest {
  /** A corridor from a to d with a spur at b, and a lift from d to the upper floor. */
  private static final String SITE =
      """
      {'format': 'cplp-instance/2', 'radius': 0.5, 'speed': 1,
       'types': {'tug': {'radius': 0.5}, 'fork': {'radius': 0.6}},
       'graph': {'directed': false, 'stations': {'ward': 'c', 'store': 'spur'},
        'nodes': [{'id': 'a', 'pos': [0, 0], 'floor': 'G'}, {'id': 'b', 'pos': [4, 0], 'floor': 'G'},
         {'id': 'c', 'pos': [8, 0], 'floor': 'G'}, {'id': 'd', 'pos': [12, 0], 'floor': 'G'},
         {'id': 'spur', 'pos': [4, 4], 'floor': 'G'}, {'id': 'up', 'pos': [12, 0], 'floor': '1'},
         {'id': 'attic', 'pos': [8, 0], 'floor': '1'}],
        'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c'}, {'source': 'c', 'target': 'd'},
         {'source': 'b', 'target': 'spur'}, {'source': 'up', 'target': 'attic'}]},
       'lifts': [{'id': 'L', 'vertices': ['d', 'up'], 'secondsPerFloor': 5}],
       'doors': [{'id': 'D', 'links': [['b', 'spur']]}],
       'blocks': [{'id': 'B', 'vertices': ['spur']}],
       'orderDetails': [{'vertices': ['c'], 'fields': {'height': 1}}],
       'agent_start': {'r': 'a'}, 'agents': {'r': {'type': 'tug'}}, 'tasks': []}
      """;

  @TempDir private Path folder;

  @Test
  void eachKindOfThingThatAMapHoldsIsListedByName() throws Exception {
    String[][] changes = {
      {"'ward': 'c'", "'ward': 'b'", "station 'ward' is moved from 'c' to 'b'"},
      {"'ward': 'c', ", "", "station 'ward' is removed"},
      {"'ward': 'c'", "'ward': 'c', 'gate': 'a'", "station 'gate' is added at 'a'"},
      {"'id': 'a',", "'id': 'a', 'charger': true,", "vertex 'a' is now a charger"},
      {"'id': 'a',", "'id': 'a', 'parking': true,", "vertex 'a' is now a parking place"},
      {"'id': 'b',", "'id': 'b', 'passThrough': true,", "vertex 'b' is now pass-through"},
      {"'id': 'b',", "'id': 'b', 'bend': true,", "vertex 'b' is now a bend"},
      {"[4, 4]", "[4, 5]", "vertex 'spur' is moved from (4, 4) on 'G' to (4, 5) on 'G'"},
      {"[['b', 'spur']]", "[['a', 'b']]", "door 'D': links is now [['a','b']], not [['b','spur']]"},
      {"'doors': [", "'doors': [{'id': 'E', 'links': [['a', 'b']]}, ", "door 'E' is added"},
      {"{'id': 'B', 'vertices': ['spur']}", "", "block 'B' is removed"},
      {"Floor': 5", "Floor': 7", "lift 'L': secondsPerFloor is now 7.0, not 5.0"},
      {"'radius': 0.6", "'radius': 0.7", "type 'fork': radius is now 0.7, not 0.6"},
      {"'height': 1", "'height': 2", "order detail at 'c': fields is now {'height':2"},
      {"'directed': false", "'directed': false, 'mapId': 'm'", "mapId is now 'm', not unset"},
      {"'target': 'b'", "'target': 'b', 'cost': 3", "'a' to 'b' now has the cost 3, not 1"},
      {"'target': 'b'", "'target': 'b', 'speed': 0.5", "is now for all at 0.5 m/s, not for all"},
      {"'target': 'b'", "'target': 'b', 'types': ['tug']", "is now for 'tug', not for all"},
    };
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      assertEquals(List.of(), lines(preview(site, SITE), "differences"));
      for (String[] change : changes) {
        // With a change of the graph beside it, which once hid the rest.
        String file =
            SITE.replace(change[0], change[1])
                .replace("'nodes': [", "'nodes': [{'id': 'new', 'pos': [0, 9], 'floor': 'G'}, ");
        List<String> listed = lines(preview(site, file), "differences");
        assertEquals("vertex 'new' is added at (0, 9) on 'G'", listed.get(listed.size() - 1));
        assertTrue(listed.stream().anyMatch(line -> line.contains(change[2])), listed.toString());
        assertTrue(listed.size() <= 3, listed.toString());
      }
    }
  }

  @Test
  void aLongListIsGivenWholeWithTheRareKindsFirst() throws Exception {
    String more =
        IntStream.range(0, 300)
            .mapToObj(i -> "{'id': 'n" + i + "', 'pos': [" + 2 * i + ", 9], 'floor': 'G'}, ")
            .collect(Collectors.joining());
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      JsonObject reply =
          preview(
              site, SITE.replace("'nodes': [", "'nodes': [" + more).replace("'ward': 'c', ", ""));
      assertEquals(301, reply.get("differenceCount").getAsInt());
      assertEquals(301, lines(reply, "differences").size());
      assertEquals("station 'ward' is removed", lines(reply, "differences").get(0));
    }
  }

  @Test
  void aRestartTakesNoChangeUnlessItIsTold() throws Exception {
    ServedSite.Start start = new ServedSite.Start(folder);
    start.on(SITE).close();
    String moved = SITE.replace("'ward': 'c'", "'ward': 'b'");
    for (String file : List.of(moved, SITE.replace("'height': 1", "'height': 2"))) {
      String refusal = assertThrows(InvalidInputException.class, () -> start.on(file)).getMessage();
      assertTrue(refusal.contains("\"c\"") && refusal.contains("--accept-map-change"), refusal);
    }
    start.on(SITE.replace("'ward': 'c', 'store': 'spur'", "'store': 'spur', 'ward': 'c'")).close();
    start.acceptsMapChange = true;
    try (ServedSite site = start.on(moved)) {
      assertTrue(site.log().contains("station \"ward\" is moved"), site.log());
      assertEquals(2, site.get("/api/status").get("map").getAsInt());
    }
  }

  @Test
  void jobsAndRobotsThatAreCutOffAreListed() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(200, "POST /api/pause", "");
      site.call(
          201,
          "POST /api/tasks/batch",
          "[{'id': 'far', 'stops': [{'vertex': 'b'}, {'vertex': 'attic'}]},"
              + " {'id': 'back', 'stops': [{'vertex': 'c'}, {'vertex': 'a'}]},"
              + " {'id': 'near', 'stops': [{'vertex': 'spur'}]}]");
      String lane = "{'source': 'b', 'target': 'c'}, ";
      JsonObject cut = preview(site, SITE.replace(lane, ""));
      assertEquals(List.of("far", "back"), lines(cut, "jobs"));
      assertTrue(
          cut.get("jobEffects")
              .toString()
              .contains("stop \\\"attic\\\" could no longer be reached"));
      assertEquals(List.of("r"), lines(cut, "robots"));
      assertEquals(List.of(), lines(cut, "obstacles"));
      assertEquals(
          List.of("far", "back"),
          lines(
              preview(site, SITE.replace(lane, lane.replace("}", ", 'types': ['fork']}"))),
              "jobs"));
      assertEquals(
          List.of("back"),
          lines(
              tryEdit(site, "{'removeLanes': [{'source': 'c', 'target': 'b', 'bothWays': false}]}"),
              "jobs"));

      // The way that is left counts only if it is open.
      site.call(200, "PATCH /api/map", "{'lanes': [{'source': 'spur', 'target': 'c'}]}");
      String removal = "{'removeLanes': [{'source': 'b', 'target': 'c'}]}";
      assertEquals(List.of(), lines(tryEdit(site, removal), "jobs"));
      site.call(200, "POST /api/closures", "{'source': 'spur', 'target': 'c'}");
      assertEquals(List.of("far", "back"), lines(tryEdit(site, removal), "jobs"));
    }
  }

  @Test
  void aJobWhoseStationIsMovedIsListed() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(200, "POST /api/pause", "");
      site.call(201, "POST /api/tasks", "{'id': 'meals', 'stops': [{'vertex': 'ward'}]}");
      site.call(201, "POST /api/tasks", "{'id': 'other', 'stops': [{'vertex': 'c'}]}");
      site.call(409, "PUT /api/map", SITE.replace("'ward': 'c', ", ""));
      JsonObject moved =
          site.call(200, "PUT /api/map", SITE.replace("'ward': 'c'", "'ward': 'b'"))
              .getAsJsonObject();
      assertEquals(
          "[{'id':'meals','effect':'its stop \\'ward\\' is moved to \\'b\\''}]",
          moved.get("jobEffects").toString().replace('"', '\''));
      site.await("/api/tasks/meals", "'vertex':'b'");
    }
  }

  @Test
  void aClosedLaneStaysClosedHoweverItIsRedrawn() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(200, "POST /api/closures", "{'source': 'b', 'target': 'c', 'bothWays': false}");
      JsonObject split =
          site.call(
                  200,
                  "PATCH /api/map",
                  """
                  {'removeLanes': [{'source': 'b', 'target': 'c'}],
                   'vertices': [{'id': 'm', 'pos': [6, 0.5], 'floor': 'G'}, {'id': 'bay', 'pos': [6, -3], 'floor': 'G'}],
                   'lanes': [{'source': 'b', 'target': 'm'}, {'source': 'm', 'target': 'c'}, {'source': 'm', 'target': 'bay'}]}
                  """)
              .getAsJsonObject();
      assertEquals(List.of("b>m", "m>c"), closed(site));
      assertTrue(lines(split, "differences").get(0).contains("stays closed"), split.toString());

      site.call(200, "PUT /api/map", SITE);
      assertEquals(List.of("b>c"), closed(site));

      site.call(200, "PUT /api/map", SITE.replace("'c'", "'renamed'"));
      assertEquals(List.of("b>renamed"), closed(site));

      assertTrue(
          lines(
                  tryEdit(site, "{'removeLanes': [{'source': 'b', 'target': 'renamed'}]}"),
                  "differences")
              .contains(
                  "the closure of the lane from 'b' to 'renamed' ends, since that lane is gone"));
    }
  }

  @Test
  void aClosedOneWayLaneThatBecomesTwoWayIsClosedBothWays() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(
          200,
          "PATCH /api/map",
          "{'removeLanes': [{'source': 'c', 'target': 'b', 'bothWays': false}]}");
      site.call(200, "POST /api/closures", "{'source': 'b', 'target': 'c'}");
      site.call(200, "PUT /api/map", SITE);
      assertEquals(List.of("b>c", "c>b"), closed(site));
    }
  }

  @Test
  void aStalePreviewCannotUndoAnotherChange() throws Exception {
    String mine = SITE.replace("'ward': 'c'", "'ward': 'b'");
    String version;
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      String stale = preview(site, mine).get("version").getAsString();
      assertEquals(stale, site.attempt("GET /api/map", "").headers().firstValue("ETag").get());
      version =
          site.call(
                  200,
                  "PATCH /api/map",
                  "{'vertices': [{'id': 'a', 'parking': true}]}",
                  "If-Match",
                  stale)
              .getAsJsonObject()
              .get("version")
              .getAsString();
      assertNotEquals(stale, version);
      site.call(412, "PUT /api/map", mine, "If-Match", stale);
      site.call(412, "PATCH /api/map?dryRun=true", "{}", "If-Match", stale);
      assertTrue(site.get("/api/map").toString().contains("parking"));
    }
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      site.call(200, "PUT /api/map", mine, "If-Match", version);
      assertFalse(site.get("/api/map").toString().contains("parking"));
    }
  }

  private static JsonObject preview(ServedSite site, String file) throws Exception {
    return site.call(200, "PUT /api/map?dryRun=true", file).getAsJsonObject();
  }

  private static JsonObject tryEdit(ServedSite site, String edit) throws Exception {
    return site.call(200, "PATCH /api/map?dryRun=true", edit).getAsJsonObject();
  }

  private static List<String> lines(JsonObject reply, String key) {
    return reply.getAsJsonArray(key).asList().stream()
        .map(line -> line.getAsString().replace('"', '\''))
        .toList();
  }

  private static List<String> closed(ServedSite site) throws Exception {
    return site.call(200, "GET /api/closures", "").getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(edge -> edge.get("source").getAsString() + ">" + edge.get("target").getAsString())
        .sorted()
        .toList();
  }
}
