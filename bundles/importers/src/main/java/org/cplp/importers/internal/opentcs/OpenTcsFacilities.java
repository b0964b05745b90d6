package org.cplp.importers.internal.opentcs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.io.Source;
import org.cplp.api.model.Block;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;
import org.cplp.importers.internal.common.Element;

/** The parking positions, report points, chargers and blocks of an openTCS plant model. */
record OpenTcsFacilities(Source source, Element model, Roadmap.Builder builder) {
  /**
   * @param paths by name, the vertices of each path that was added
   */
  void add(Map<String, List<Integer>> paths) {
    Set<Integer> chargers = chargers();
    chargers.forEach(builder.facilities()::charger);
    for (Element point : model.children("point")) {
      int vertex = builder.vertexNamed(point.required("name"));
      String type = vertex < 0 ? "" : point.attribute("type").orElse("");
      if (type.equals("PARK_POSITION")) {
        builder.facilities().parking(vertex);
      }
      if (type.equals("REPORT_POSITION") && !chargers.contains(vertex)) {
        builder.facilities().passThrough(vertex);
      }
    }
    model.children("block").forEach(block -> addBlock(block, paths));
  }

  private Set<Integer> chargers() {
    Set<String> types =
        model.children("locationType").stream()
            .filter(
                type ->
                    type.children("allowedOperation").stream()
                        .anyMatch(
                            operation ->
                                operation
                                    .required("name")
                                    .matches("(?i)(re|start)?[ _]?charg(e|ing).*")))
            .map(type -> type.required("name"))
            .collect(Collectors.toSet());
    return model.children("location").stream()
        .filter(location -> types.contains(location.attribute("type").orElse("")))
        .flatMap(location -> location.children("link").stream())
        .map(link -> builder.vertexNamed(link.required("point")))
        .filter(vertex -> vertex >= 0)
        .collect(Collectors.toSet());
  }

  /** A member may be a path, a point, or a location, which stands for its point. */
  private void addBlock(Element block, Map<String, List<Integer>> paths) {
    Set<Integer> vertices = new LinkedHashSet<>();
    List<VertexPair> lanes = new ArrayList<>();
    for (Element member : block.children("member")) {
      List<Integer> along = paths.getOrDefault(member.required("name"), List.of());
      for (int i = 1; i < along.size(); i++) {
        if (!along.get(i - 1).equals(along.get(i))) {
          lanes.add(new VertexPair(along.get(i - 1), along.get(i)));
        }
      }
      vertices.addAll(along.size() > 2 ? along.subList(1, along.size() - 1) : List.of());
      if (along.isEmpty() && builder.vertexNamed(member.required("name")) >= 0) {
        vertices.add(builder.vertexNamed(member.required("name")));
      }
    }
    if (vertices.isEmpty() && lanes.isEmpty()) {
      source.warn("blocks that hold no point or path of this map are left out");
      return;
    }
    if (block.attribute("type").orElse("").equals("SAME_DIRECTION_ONLY")) {
      source.warn("blocks for one direction at a time are taken to hold one robot at a time");
    }
    block.check(
        () ->
            builder
                .facilities()
                .block(new Block(block.required("name"), List.copyOf(vertices), lanes)));
  }
}
