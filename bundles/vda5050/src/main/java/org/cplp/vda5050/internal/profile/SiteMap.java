package org.cplp.vda5050.internal.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.Pose;
import org.cplp.vda5050.internal.mqtt.Payloads;

/** Decides which of the robots' maps are the site's floors. Floors share their coordinates. */
public final class SiteMap {
  private String id;
  private final String origin;

  /** By floor, its map. Empty if the site has only one floor. */
  private final Map<String, String> floorMaps = new LinkedHashMap<>();

  private final Facilities facilities;

  public SiteMap(DriverOptions options, Roadmap roadmap) {
    facilities = roadmap.facilities();
    for (String floor : facilities.floors().size() > 1 ? facilities.floors() : List.<String>of()) {
      floorMaps.put(floor, options.floorMaps().getOrDefault(floor, floor));
    }
    for (String floor : options.floorMaps().keySet()) {
      if (!floorMaps.containsKey(floor)) {
        throw new InvalidInputException(
            "--driver-option map-id."
                + floor
                + ": the site has no such floor among several; its floors are "
                + facilities.floors());
      }
    }
    if (!floorMaps.isEmpty()
        && (!options.mapId().isEmpty()
            || Set.copyOf(floorMaps.values()).size() < floorMaps.size())) {
      throw new InvalidInputException(
          "each floor needs a map of its own; name them with --driver-option map-id.FLOOR=ID, and leave map-id out");
    }
    id = options.mapId().isEmpty() ? roadmap.mapId() : options.mapId();
    origin =
        options.mapId().isEmpty()
            ? "the map of " + (id.isEmpty() ? "the other robots" : "the site's file")
            : "the map given";
  }

  public boolean isDecided() {
    return !id.isEmpty() || !floorMaps.isEmpty();
  }

  /** Returns the map of the vertex's floor, if the site has several. */
  public Optional<String> mapOf(int vertex) {
    return Optional.ofNullable(floorMaps.get(facilities.floorName(vertex)));
  }

  /** Returns the pose's position, on the floor that its map stands for. */
  public Position locate(Pose pose) {
    String floor =
        floorMaps.entrySet().stream()
            .filter(own -> own.getValue().equals(pose.mapId()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse("");
    return new Position(pose.position().x(), pose.position().y(), floor);
  }

  /** Takes the map that most of these robots are on, unless there is a tie. */
  public void decide(List<String> mapsOfRobots) {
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

  /** Returns why a robot with this pose is not on the site's floor, if that is so. */
  public Optional<String> complaint(Pose pose) {
    if (!floorMaps.isEmpty()) {
      return floorMaps.containsValue(pose.mapId())
          ? Optional.empty()
          : Optional.of(
              "it is off the map: it is on "
                  + Payloads.quote(pose.mapId())
                  + ", which is none of the floors "
                  + floorMaps.keySet()
                  + "; --driver-option map-id.FLOOR=ID names a floor's map");
    }
    if (id.equals(DriverOptions.ANY_MAP) || id.equals(pose.mapId())) {
      return Optional.empty();
    }
    return Optional.of(
        "it is off the map: it is on "
            + Payloads.quote(pose.mapId())
            + (isDecided()
                ? ", not " + Payloads.quote(id) + ", " + origin
                : ", and as many robots are on another")
            + "; --driver-option map-id=ID names the site's map, and map-id=* takes any");
  }
}
