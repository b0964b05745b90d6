package org.cplp.importers.internal.rmf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The {@code .site.json} files of Open-RMF's site editor. Its objects are keyed by numbers, and
 * lengths are metres.
 */
@Component
@ServiceRanking(-10)
public final class RmfSiteImporter implements Importer {
  /**
   * Metres from a lift's reference anchors to the inside of its cabin, where the file gives none.
   */
  private static final double WALL = 0.1;

  @Override
  public boolean recognises(Source source) {
    return source
        .json()
        .filter(
            root ->
                root.get("format_version").isPresent()
                    && root.get("levels").isPresent()
                    && !root.get("graph").isPresent())
        .isPresent();
  }

  @Override
  public Instance read(Source source) {
    Node site = source.json().orElseThrow();
    List<Node> lanes = List.copyOf(members(guided(site).get("lanes")).values());
    Map<String, Node> levels = new LinkedHashMap<>();
    members(site.get("levels"))
        .forEach(
            (id, level) -> {
              String name = level.get("properties").get("name").textOr(id);
              if (lanes.stream().anyMatch(lane -> isOn(level, lane))
                  && levels.put(name, level) != null) {
                throw level.invalid("the level name \"" + name + "\" is used twice");
              }
            });
    if (lanes.stream()
        .anyMatch(lane -> levels.values().stream().noneMatch(level -> isOn(level, lane)))) {
      source.warn("lanes that touch no anchor of any level are left out");
    }
    if (!members(site.get("robots")).isEmpty()) {
      source.warn("the file's robots and scenarios are not read; place robots with --agents");
    }
    return RmfBuilding.read(
        source,
        members(site.get("lifts")).values().stream()
            .map(lift -> lift.get("properties").get("name").text())
            .toList(),
        levels.keySet(),
        name -> readLevel(source, site, requireNonNull(levels.get(name)), lanes));
  }

  private static RmfLevel readLevel(Source source, Node site, Node level, List<Node> allLanes) {
    Map<Integer, RmfLevel.Waypoint> waypoints = new HashMap<>();
    List<RmfLevel.GraphLane> lanes = new ArrayList<>();
    for (Node lane : allLanes.stream().filter(own -> isOn(level, own)).toList()) {
      ends(lane)
          .forEach(
              end ->
                  waypoints.computeIfAbsent(number(end), number -> readWaypoint(site, level, end)));
      Node reverse = lane.get("reverse");
      double forward = speedLimit(source, lane.get("forward"));
      double backward =
          reverse.isMap()
              ? speedLimit(source, reverse.get("Different"))
              : reverse.textOr("Same").equals("Disable") ? 0 : forward;
      for (String graph : graphsOf(site, lane.get("graphs"))) {
        lanes.add(
            new RmfLevel.GraphLane(
                number(ends(lane).get(0)),
                number(ends(lane).get(1)),
                graph,
                forward,
                backward,
                mutex(site, lane),
                ""));
      }
    }
    Map<String, LineSegment> doors = new TreeMap<>();
    members(level.get("doors"))
        .forEach(
            (id, door) ->
                doors.put(
                    door.get("name").textOr(id),
                    new LineSegment(
                        position(site, level, ends(door).get(0)),
                        position(site, level, ends(door).get(1)))));
    return new RmfLevel(
        level.get("properties").get("elevation").numberOr(0), waypoints, lanes, doors);
  }

  private static RmfLevel.Waypoint readWaypoint(Node site, Node level, Node anchor) {
    Node location =
        members(guided(site).get("locations")).values().stream()
            .filter(place -> place.get("anchor").text().equals(anchor.text()))
            .findFirst()
            .orElse(Node.root(null));
    Set<RmfLevel.Mark> marks = EnumSet.noneOf(RmfLevel.Mark.class);
    for (Node tag : location.get("tags").listOrEmpty()) {
      Optional.ofNullable(
              tag.isText()
                  ? Map.of("Charger", RmfLevel.Mark.CHARGER, "ParkingSpot", RmfLevel.Mark.PARKING)
                      .get(tag.text())
                  : null)
          .ifPresent(marks::add);
    }
    Optional<Node> lift =
        members(site.get("lifts")).values().stream()
            .filter(own -> own.get("cabin_anchors").get(anchor.text()).isPresent())
            .findFirst();
    return new RmfLevel.Waypoint(
        anchor,
        location.get("name").textOr(""),
        lift.map(own -> inCabin(site, level, own, anchor))
            .orElseGet(() -> position(site, level, anchor)),
        marks,
        lift.map(own -> own.get("properties").get("name").text()).orElse(""),
        mutex(site, location));
  }

  /**
   * A cabin lies behind the line between its lift's two reference anchors, and its own anchors
   * count from its middle.
   */
  private static Coordinate inCabin(Node site, Node level, Node lift, Node anchor) {
    List<Node> references =
        lift.get("properties").get("reference_anchors").tuple(2, "[left, right]");
    Coordinate left = position(site, level, references.get(0));
    Coordinate right = position(site, level, references.get(1));
    Node cabin = lift.get("properties").get("cabin").get("Rect");
    Coordinate own = point(lift.get("cabin_anchors").get(anchor.text()));
    Vector2D offset =
        new Vector2D(
            own.x
                - cabin.get("depth").number() / 2
                - cabin.get("wall_thickness").numberOr(WALL)
                - cabin.get("gap").numberOr(0),
            own.y + cabin.get("shift").numberOr(0));
    return offset
        .rotate(new Vector2D(right, left).angle() - Math.PI / 2)
        .translate(LineSegment.midPoint(left, right));
  }

  private static Coordinate position(Node site, Node level, Node anchor) {
    return point(
        Stream.of(level, site)
            .map(owner -> owner.get("anchors").get(anchor.text()))
            .filter(Node::isPresent)
            .findFirst()
            .orElseThrow(() -> anchor.invalid("this level has no anchor " + anchor.text())));
  }

  private static Coordinate point(Node anchor) {
    Node place =
        anchor.get("Pose3D").isPresent()
            ? anchor.get("Pose3D").get("trans")
            : anchor.get("CategorizedTranslate2D").isPresent()
                ? anchor.get("CategorizedTranslate2D").get("General")
                : anchor.get("Translate2D");
    return RmfFrame.point(place);
  }

  private static double speedLimit(Source source, Node motion) {
    Node orientation = motion.get("orientation_constraint");
    if (motion.get("dock").isPresent()
        || orientation.isMap()
        || !orientation.textOr("None").equals("None")) {
      source.warn(RmfImporter.DOCKING);
    }
    return RmfLevel.speedLimit(motion.get("speed_limit"));
  }

  private static List<String> graphsOf(Node site, Node graphs) {
    Map<String, Node> all = members(guided(site).get("graphs"));
    boolean only = graphs.isMap() && graphs.get("Only").isPresent();
    List<String> listed =
        graphs.isMap()
            ? graphs.get(only ? "Only" : "AllExcept").list().stream().map(Node::text).toList()
            : List.of();
    return all.isEmpty()
        ? List.of("0")
        : all.entrySet().stream()
            .filter(graph -> listed.contains(graph.getKey()) == only)
            .map(graph -> graph.getValue().get("name").textOr(graph.getKey()))
            .toList();
  }

  private static String mutex(Node site, Node owner) {
    String id = owner.get("mutex").textOr("");
    return guided(site).get("mutex_groups").get(id).get("name").textOr(id);
  }

  private static boolean isOn(Node level, Node lane) {
    return ends(lane).stream().anyMatch(end -> level.get("anchors").get(end.text()).isPresent());
  }

  private static List<Node> ends(Node owner) {
    return owner.get("anchors").tuple(2, "[anchor, anchor]");
  }

  private static int number(Node anchor) {
    if (anchor.number() != (int) anchor.number()) {
      throw anchor.invalid("an anchor's id must be a whole number");
    }
    return (int) anchor.number();
  }

  private static Node guided(Node site) {
    return site.get("navigation").get("guided");
  }

  private static Map<String, Node> members(Node objects) {
    return objects.isPresent() ? objects.members() : Map.of();
  }
}
