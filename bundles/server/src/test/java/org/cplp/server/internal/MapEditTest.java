package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.cplp.api.model.Roadmap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An edit keeps all that it does not mention. */
@Timeout(120)
class MapEditTest {
  private static final String SITE =
      """
      {'format': 'cplp-instance/2', 'radius': 0.5, 'speed': 1, 'types': {'tug': {}, 'fork': {}},
       'graph': {'directed': true, 'mapId': 'hall', 'stations': {'ward': 'c'},
        'nodes': [{'id': 'a', 'pos': [0, 0]}, {'id': 'b', 'pos': [4, 0], 'parking': true}, {'id': 'c', 'pos': [4, 4]}],
        'links': [{'source': 'a', 'target': 'b', 'speed': 0.8, 'cost': 2, 'types': ['tug']},
         {'source': 'b', 'target': 'c', 'speed': 0.7}, {'source': 'c', 'target': 'b'}, {'source': 'c', 'target': 'a'}]},
       'doors': [{'id': 'D', 'links': [['a', 'b']]}],
       'orderDetails': [{'vertices': ['c', 'a'], 'fields': {'edgeId': 'home'}}],
       'agent_start': {}, 'tasks': []}
      """;

  @TempDir private Path folder;

  @Test
  void aOneWayLaneStaysOneWayWhicheverEndIsNamedFirst() throws Exception {
    String slower =
        "the lane from 'a' to 'b' is now for 'tug' at 0.5 m/s, not for 'tug' at 0.8 m/s";
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      assertEquals(List.of(slower), lane(site, "'source': 'a', 'target': 'b', 'speed': 0.5"));
      assertEquals(List.of(slower), lane(site, "'source': 'b', 'target': 'a', 'speed': 0.5"));
      assertEquals(
          List.of("the lane from 'a' to 'b' is now for 'tug', not for 'tug' at 0.8 m/s"),
          lane(site, "'source': 'a', 'target': 'b'"));
      assertEquals(2, lane(site, "'source': 'b', 'target': 'c', 'speed': 0.5").size());
      assertEquals(
          1, lane(site, "'source': 'b', 'target': 'c', 'speed': 0.5, 'bothWays': false").size());
    }
  }

  @Test
  void aSpeedThatIsLeftOutLiftsTheLimitAsInEarlierVersions() throws Exception {
    List<String> lifted =
        List.of("the lane from 'b' to 'c' is now for all, not for all at 0.7 m/s");
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      assertEquals(lifted, lane(site, "'source': 'c', 'target': 'b'"));
      assertEquals(lifted, lane(site, "'source': 'b', 'target': 'c', 'speed': null"));
    }
  }

  @Test
  void aNewVertexIsOnTheFloorOfItsNeighbours() throws Exception {
    String building =
        SITE.replace("'pos': [0, 0]", "'floor': 'up', 'pos': [0, 0]")
            .replace("'pos': [4,", "'floor': 'down', 'pos': [4,");
    String vertices = "{'vertices': [{'id': 'far', 'pos': [12, 4]}, {'id': 'near', 'pos': [8, 4]}]";
    try (ServedSite site = new ServedSite.Start(folder).on(building)) {
      assertTrue(site.call(400, "PATCH /api/map", vertices + "}").toString().contains("needs a"));
      site.call(
          200,
          "PATCH /api/map",
          vertices
              + ", 'lanes': [{'source': 'far', 'target': 'near'}, {'source': 'near', 'target': 'c'}]}");
      Roadmap changed = site.host().live().map().roadmap();
      assertEquals("down", changed.facilities().floorName(changed.vertexNamed("far")));
    }
  }

  @Test
  void aSecondDirectionHasTheRulesOfTheFirst() throws Exception {
    List<String> added =
        List.of("the lane from 'b' to 'a' is added, for 'tug' at 0.8 m/s, with the cost 2");
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      assertEquals(
          added, lane(site, "'source': 'a', 'target': 'b', 'speed': 0.8, 'bothWays': true"));
      assertEquals(
          added, lane(site, "'source': 'b', 'target': 'a', 'speed': 0.8, 'bothWays': false"));
      assertEquals(
          List.of("the lane from 'b' to 'a' is added, for 'tug', with the cost 2"),
          lane(site, "'source': 'b', 'target': 'a'"));
    }
  }

  @Test
  void aVertexKeepsItsOtherMarksAndALaneTakesOnlyItsOrderDetailsAlong() throws Exception {
    try (ServedSite site = new ServedSite.Start(folder).on(SITE)) {
      assertEquals(
          List.of("vertex 'b' is now a charger"),
          differences(site, "{'vertices': [{'id': 'b', 'charger': true}]}"));
      assertEquals(
          List.of("order detail from 'c' to 'a' is removed", "the lane from 'c' to 'a' is removed"),
          differences(site, "{'removeLanes': [{'source': 'c', 'target': 'a'}]}"));
      site.call(400, "PATCH /api/map", "{'removeLanes': [{'source': 'a', 'target': 'b'}]}");
    }
  }

  private static List<String> lane(ServedSite site, String members) throws Exception {
    return differences(site, "{'lanes': [{" + members + "}]}");
  }

  private static List<String> differences(ServedSite site, String edit) throws Exception {
    return site
        .call(200, "PATCH /api/map?dryRun=true", edit)
        .getAsJsonObject()
        .getAsJsonArray("differences")
        .asList()
        .stream()
        .map(line -> line.getAsString().replace('"', '\''))
        .toList();
  }
}
