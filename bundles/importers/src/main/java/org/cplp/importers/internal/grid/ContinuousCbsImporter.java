package org.cplp.importers.internal.grid;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.common.Element;
import org.cplp.importers.internal.graphml.GraphMlImporter;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The grids and task files of Continuous-CBS. Its roadmaps are GraphML. */
@Component
@ServiceRanking(-10)
public final class ContinuousCbsImporter implements Importer {
  /** The radius that Continuous-CBS plans with unless it is configured otherwise. */
  private static final double ROADMAP_RADIUS = Math.sqrt(2) / 4;

  @Override
  public boolean recognises(Source source) {
    return Element.hasRoot(source, "root");
  }

  @Override
  public Instance read(Source source) {
    Element root = Element.parse(source);
    if (root.child("map").isEmpty() && root.child("algorithm").isPresent()) {
      throw new InvalidInputException(
          "this is a Continuous-CBS configuration, which holds no map; give the map, and its agent_size as --radius");
    }
    if (root.child("map").isPresent() || root.child("agent").isEmpty()) {
      return readGrid(root).toInstance(source.options());
    }
    Path mapFile =
        Path.of(
            source
                .options()
                .text(ReadOptions.MAP)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "this is a Continuous-CBS task file; name its map with --map FILE")));
    Instance map = source.readOther(mapFile, ContinuousCbsImporter::readMap);
    Scenario scenario = new Scenario(source, map);
    for (Element agent : root.children("agent")) {
      String start = place(agent, "start", map.roadmap());
      String goal = place(agent, "goal", map.roadmap());
      agent.check(() -> scenario.add(start, goal));
    }
    return scenario.toInstance();
  }

  private static Instance readMap(Source source) {
    if (!Element.hasRoot(source, "graphml")) {
      return readGrid(Element.parse(source)).toInstance(source.options());
    }
    Fleet fleet =
        new Fleet(
            source
                .options()
                .radius()
                .orElse(ROADMAP_RADIUS * source.options().positive(ReadOptions.SCALE).orElse(1)),
            source.options().speed().orElse(1));
    return new Instance(GraphMlImporter.readRoadmap(source), fleet, List.of(), List.of());
  }

  private static String place(Element agent, String role, Roadmap roadmap) {
    Optional<String> id = agent.attribute(role + "_id").map(String::strip);
    if (id.isPresent()) {
      return roadmap.vertexNamed("n" + id.get()) >= 0 ? "n" + id.get() : id.get();
    }
    return Grid.name(
        whole(agent, role + "_j", agent.required(role + "_j")),
        whole(agent, role + "_i", agent.required(role + "_i")));
  }

  private static Grid readGrid(Element root) {
    Element map = root.requiredChild("map");
    int width = whole(map, "width", map.requiredChild("width").text());
    int height = whole(map, "height", map.requiredChild("height").text());
    List<BitSet> rows =
        map.requiredChild("grid").children("row").stream().map(row -> readRow(row, width)).toList();
    if (rows.size() != height) {
      throw map.invalid("the height is " + height + ", but there are " + rows.size() + " rows");
    }
    return new Grid(width, rows);
  }

  private static BitSet readRow(Element row, int width) {
    String cells = row.text().replaceAll("\\s", "");
    if (cells.length() != width || !cells.chars().allMatch(Character::isDigit)) {
      throw row.invalid("expected " + width + " digits, 0 for a free cell");
    }
    BitSet free = new BitSet();
    IntStream.range(0, width).filter(column -> cells.charAt(column) == '0').forEach(free::set);
    return free;
  }

  private static int whole(Element owner, String what, String digits) {
    double value = owner.number(what, digits);
    if (value != (int) value) {
      throw owner.invalid(what + " must be a whole number, but is " + digits);
    }
    return (int) value;
  }
}
