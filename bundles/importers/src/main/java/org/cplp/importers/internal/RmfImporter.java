package org.cplp.importers.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Coordinate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Open-RMF buildings from its traffic editor, and the nav graphs generated from them. */
@Component
@ServiceRanking(-10)
public final class RmfImporter implements Importer {
  private static final Pattern LEVELS = Pattern.compile("(?m)^[\"']?levels[\"']?\\h*:");

  @Override
  public boolean recognises(Source source) {
    return !source.text().stripLeading().startsWith("{") && LEVELS.matcher(source.text()).find();
  }

  @Override
  public Instance read(Source source) {
    Node building = YamlTree.parse(source.text());
    Map<String, Node> levels = building.get("levels").members();
    levels.values().removeIf(level -> level.get("lanes").listOrEmpty().isEmpty());
    Node level =
        requireNonNull(
            levels.get(source.choose(ReadOptions.LEVEL, "levels with lanes", levels.keySet())));
    Map<String, List<Node>> graphs =
        level.get("lanes").list().stream()
            .collect(
                Collectors.groupingBy(
                    lane -> parameter(lane, 2, "graph_idx").textOr("0"),
                    TreeMap::new,
                    Collectors.toList()));
    List<Node> lanes =
        requireNonNull(
            graphs.get(
                source.choose(ReadOptions.GRAPH, "lane graphs on this level", graphs.keySet())));
    warnOfWhatIsNotModelled(source, building, level, lanes);
    return new Instance(
        readLanes(source, building, level, lanes), source.fleet(), List.of(), List.of());
  }

  static Node item(Node list, int index) {
    List<Node> items = list.list();
    if (index >= items.size()) {
      throw list.invalid(
          "expected a list of at least " + (index + 1) + ", but found " + items.size());
    }
    return items.get(index);
  }

  /** Returns a parameter from the map at this index. Buildings write it as [type, value]. */
  static Node parameter(Node owner, int index, String name) {
    Node value = (index < owner.list().size() ? item(owner, index) : Node.root(null)).get(name);
    return value.isList() ? item(value, 1) : value;
  }

  /** Returns the vertex that one end of a lane or measurement refers to. */
  static int vertexIndex(Node owner, int end, List<Node> vertices) {
    double index = item(owner, end).number();
    if (index != (int) index || index < 0 || index >= vertices.size()) {
      throw owner.invalid("there is no vertex with index " + item(owner, end).text());
    }
    return (int) index;
  }

  private static Roadmap readLanes(Source source, Node building, Node level, List<Node> lanes) {
    List<Node> vertices = level.get("vertices").list();
    // Walls and floors share the list; only the vertices on lanes are kept.
    SortedMap<Integer, Integer> numbers = new TreeMap<>();
    lanes.forEach(
        lane ->
            IntStream.of(0, 1).forEach(end -> numbers.put(vertexIndex(lane, end, vertices), -1)));
    Node first = vertices.get(numbers.firstKey());
    // A nav graph has its parameters where a building has a height.
    boolean isNavGraph = item(first, 2).isMap();
    UnaryOperator<Coordinate> toMetres =
        isNavGraph
            ? UnaryOperator.identity()
            : RmfFrame.of(source, building, level, RmfFrame.point(first));
    Roadmap.Builder builder = Roadmap.builder();
    numbers.replaceAll(
        (index, unset) -> {
          Node vertex = vertices.get(index);
          String name =
              uniqueName(
                  source,
                  builder,
                  (isNavGraph ? parameter(vertex, 2, "name") : item(vertex, 3)).textOr(""),
                  index);
          Coordinate at = toMetres.apply(RmfFrame.point(vertex));
          return vertex.check(() -> builder.vertex(name, at.x, at.y));
        });
    for (Node lane : lanes) {
      double given = parameter(lane, 2, "speed_limit").numberOr(0);
      double limit =
          given == 0
              ? POSITIVE_INFINITY
              : lane.check(() -> Quantities.positive("speed_limit", given));
      boolean bothWays =
          parameter(lane, 2, "bidirectional").flagOr(false)
              || parameter(lane, 2, "is_bidirectional").flagOr(false);
      new Lane(
              "",
              requireNonNull(numbers.get(vertexIndex(lane, 0, vertices))),
              requireNonNull(numbers.get(vertexIndex(lane, 1, vertices))),
              List.of(),
              limit,
              bothWays ? limit : 0)
          .addTo(builder);
    }
    return builder.build();
  }

  private static String uniqueName(
      Source source, Roadmap.Builder builder, String given, int index) {
    if (!given.isEmpty() && builder.vertexNamed(given) >= 0) {
      source.warn(
          "where vertices share a name, the later ones have \"#\" and their index added to it");
    }
    return given.isEmpty() || builder.vertexNamed(given) >= 0 ? given + "#" + index : given;
  }

  private static void warnOfWhatIsNotModelled(
      Source source, Node building, Node level, List<Node> lanes) {
    Predicate<String> onAnyLane =
        name -> lanes.stream().anyMatch(lane -> !parameter(lane, 2, name).textOr("").isEmpty());
    if (!level.get("doors").listOrEmpty().isEmpty() || onAnyLane.test("door_name")) {
      source.warn("doors are not modelled: they count as open");
    }
    if (building.get("lifts").isMap() && !building.get("lifts").members().isEmpty()) {
      source.warn("lifts are not modelled: robots stay on this level");
    }
    if (onAnyLane.test("mutex")) {
      source.warn(
          "mutex groups are not modelled: robots keep two radii apart, but several may be in one group");
    }
  }
}
