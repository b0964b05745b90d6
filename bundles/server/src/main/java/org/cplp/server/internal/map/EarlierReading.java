package org.cplp.server.internal.map;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.server.internal.convert.Digests;

/**
 * A map as version 1.1 read it from its file. That version took less from a file, and made a floor
 * of each layout of a LIF file. It kept no copy of the file, so the two readings are all there is
 * to tell a file that has changed from one that has not.
 *
 * @param file the map as this version reads the file that the service is started on
 */
record EarlierReading(MapFiles files, Instance earlier, Instance file) {
  /** Returns whether the two can be readings of one file. */
  boolean isOfSameFile() {
    if (Digests.ofGeometry(earlier).equals(Digests.ofGeometry(file))) {
      return keepsStations(new MapDifference(earlier, file));
    }
    if (!joinsFloors() || !earlier.fleet().equals(file.fleet())) {
      return false;
    }
    Roadmap old = earlier.roadmap();
    MapDifference difference = new MapDifference(withFloorsJoined(earlier), file);
    // A lane between layouts was a ramp, which is neither curved nor cut. No other may differ.
    List<Integer> redrawn =
        IntStream.range(0, old.edgeCount()).filter(difference::changes).boxed().toList();
    return keepsStations(difference)
        && IntStream.range(0, old.vertexCount()).allMatch(at -> difference.vertexAfter(at) >= 0)
        && redrawn.stream()
            .allMatch(
                edge ->
                    old.facilities().floor(old.source(edge))
                        != old.facilities().floor(old.target(edge)))
        && (!redrawn.isEmpty()
            || (old.vertexCount() == file.roadmap().vertexCount()
                && old.edgeCount() == file.roadmap().edgeCount()));
  }

  /** Returns whether floors of the earlier reading are now one. */
  boolean joinsFloors() {
    Map<String, String> floors = newFloors();
    // Lifts never came from a LIF file.
    return Set.copyOf(floors.values()).size() < floors.size()
        && earlier.roadmap().facilities().lifts().isEmpty();
  }

  /** Returns the earlier map, or one that was edited from it, on the floors of today's reading. */
  Instance withFloorsJoined(Instance map) {
    Map<String, String> floors = newFloors();
    JsonObject text = JsonParser.parseString(files.write(map)).getAsJsonObject();
    JsonObject graph = text.getAsJsonObject("graph");
    for (JsonElement element : graph.getAsJsonArray("nodes")) {
      JsonObject node = element.getAsJsonObject();
      if (node.has("floor")) {
        String floor = node.get("floor").getAsString();
        node.addProperty("floor", floors.getOrDefault(floor, floor));
      }
    }
    if (!graph.has("mapId")) {
      graph.addProperty("mapId", file.roadmap().mapId());
    }
    return files.read(text.toString());
  }

  private Map<String, String> newFloors() {
    Roadmap old = earlier.roadmap();
    Map<String, String> floors = new HashMap<>();
    for (int vertex = 0; vertex < old.vertexCount(); vertex++) {
      int other = file.roadmap().vertexNamed(old.name(vertex));
      if (other >= 0) {
        floors.putIfAbsent(
            old.facilities().floorName(vertex), file.roadmap().facilities().floorName(other));
      }
    }
    return floors;
  }

  private static boolean keepsStations(MapDifference difference) {
    return new GraphComparison(difference).lostStations().findAny().isEmpty();
  }
}
