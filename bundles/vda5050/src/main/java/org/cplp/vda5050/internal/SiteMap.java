package org.cplp.vda5050.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cplp.api.model.Roadmap;

/** Decides which of the robots' maps is the site's. Floors share their coordinates. */
final class SiteMap {
  private String id;
  private final String origin;

  SiteMap(DriverOptions options, Roadmap roadmap) {
    id = options.mapId().isEmpty() ? roadmap.mapId() : options.mapId();
    origin =
        options.mapId().isEmpty()
            ? "the map of " + (id.isEmpty() ? "the other robots" : "the site's file")
            : "the map given";
  }

  boolean isDecided() {
    return !id.isEmpty();
  }

  /** Takes the map that most of these robots are on, unless there is a tie. */
  void decide(List<String> mapsOfRobots) {
    Map<String, Long> votes =
        mapsOfRobots.stream().collect(Collectors.groupingBy(map -> map, Collectors.counting()));
    long most = votes.values().stream().max(Long::compare).orElse(0L);
    List<String> leaders =
        votes.entrySet().stream()
            .filter(vote -> vote.getValue() == most)
            .map(Map.Entry::getKey)
            .toList();
    id = leaders.size() == 1 ? leaders.get(0) : "";
  }

  /** Returns why a robot with this pose is not on the site's floor, or nothing. */
  String complaint(Pose pose) {
    if (id.equals(DriverOptions.ANY_MAP) || id.equals(pose.mapId())) {
      return "";
    }
    return "it is off the map: it is on "
        + VehicleState.quote(pose.mapId())
        + (isDecided()
            ? ", not " + VehicleState.quote(id) + ", " + origin
            : ", and as many robots are on another")
        + "; --driver-option map-id=ID names the site's map, and map-id=* takes any";
  }
}
