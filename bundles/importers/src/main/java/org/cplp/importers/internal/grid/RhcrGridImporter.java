package org.cplp.importers.internal.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.common.Stations;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The sorting centres of RHCR: a table of cells, each with a weight for each way out of it. */
@Component
@ServiceRanking(-10)
public final class RhcrGridImporter implements Importer {
  private static final Pattern START = Pattern.compile("(?i)\\s*\"?grid size");
  private static final List<String> COLUMNS =
      List.of(
          "type",
          "station",
          "x",
          "y",
          "weight_to_north",
          "weight_to_west",
          "weight_to_south",
          "weight_to_east");

  /** For each column of weights, the step in x and y. */
  private static final List<List<Integer>> STEPS =
      List.of(List.of(0, 1), List.of(-1, 0), List.of(0, -1), List.of(1, 0));

  private record Cell(int line, int x, int y, String station, List<String> weights) {}

  @Override
  public boolean recognises(Source source) {
    return START.matcher(source.text()).lookingAt();
  }

  @Override
  public Instance read(Source source) {
    List<Cell> cells = readCells(source.text().lines().toList());
    double size = Grid.cellSize(source.options());
    Roadmap.Builder builder = Roadmap.builder();
    Map<String, List<String>> stations = new LinkedHashMap<>();
    for (Cell cell : cells) {
      atLine(
          cell.line(),
          () -> builder.vertex(Grid.name(cell.x(), cell.y()), size * cell.x(), size * cell.y()));
      if (!cell.station().equalsIgnoreCase("None")) {
        stations
            .computeIfAbsent(cell.station(), name -> new ArrayList<>())
            .add(Grid.name(cell.x(), cell.y()));
      }
    }
    cells.forEach(cell -> atLine(cell.line(), () -> addEdges(source, builder, cell)));
    stations.forEach((name, places) -> Stations.add(source, builder, name, places));
    return new Instance(builder.build(), Grid.fleet(source.options()), List.of(), List.of());
  }

  private static void addEdges(Source source, Roadmap.Builder builder, Cell cell) {
    for (int way = 0; way < STEPS.size(); way++) {
      int from = builder.vertexNamed(Grid.name(cell.x(), cell.y()));
      int to =
          builder.vertexNamed(
              Grid.name(cell.x() + STEPS.get(way).get(0), cell.y() + STEPS.get(way).get(1)));
      if (cell.weights().get(way).equalsIgnoreCase("inf")) {
        continue;
      }
      double weight = number(COLUMNS.get(4 + way), cell.weights().get(way));
      if (to < 0) {
        source.warn("ways into obstacles or off the grid are left out");
      } else {
        if (weight < 1) {
          source.warn("weights below 1 are taken as 1");
        }
        builder.edge(from, to, Double.POSITIVE_INFINITY).costFactor(from, to, Math.max(1, weight));
      }
    }
  }

  /** Returns the cells that are no obstacles. */
  private static List<Cell> readCells(List<String> lines) {
    List<Cell> cells = new ArrayList<>();
    List<Integer> columns = List.of();
    for (int index = 0; index < lines.size(); index++) {
      List<String> fields =
          Stream.of(lines.get(index).split("[,;\\t]", -1))
              .map(field -> field.replace("\"", "").strip())
              .toList();
      List<String> headers = fields.stream().map(field -> field.toLowerCase(Locale.ROOT)).toList();
      int line = index + 1;
      if (headers.containsAll(COLUMNS)) {
        columns = COLUMNS.stream().map(headers::indexOf).toList();
      } else if (!columns.isEmpty() && fields.stream().anyMatch(field -> !field.isEmpty())) {
        if (fields.size() <= Collections.max(columns)) {
          throw new InvalidInputException(
              "line " + line + ": it has only " + fields.size() + " fields");
        }
        List<String> own = columns.stream().map(fields::get).toList();
        if (!own.get(0).equalsIgnoreCase("Obstacle")) {
          atLine(
              line,
              () ->
                  cells.add(
                      new Cell(
                          line,
                          whole("x", own.get(2)),
                          whole("y", own.get(3)),
                          own.get(1),
                          own.subList(4, 8))));
        }
      }
    }
    if (columns.isEmpty()) {
      throw new InvalidInputException(
          "it lacks a header line with the columns " + String.join(", ", COLUMNS));
    }
    return cells;
  }

  private static int whole(String column, String text) {
    double number = number(column, text);
    if (number != (int) number) {
      throw new InvalidInputException(column + ": expected a whole number, but found " + text);
    }
    return (int) number;
  }

  private static double number(String column, String text) {
    return Node.root(Map.of(column, text)).get(column).number();
  }

  private static void atLine(int line, Runnable reading) {
    try {
      reading.run();
    } catch (InvalidInputException e) {
      throw e.at("line " + line);
    }
  }
}
