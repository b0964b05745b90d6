package org.cplp.importers.internal.grid;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** MovingAI {@code .scen} files, together with their map. */
@Component
@ServiceRanking(-10)
public final class MovingAiScenarioImporter implements Importer {
  private static final Pattern START = Pattern.compile("(?i)\\s*version\\h+[\\d.]+\\h*(\\R|$)");

  /** Bucket, map, width, height, start column and row, goal column and row, distance. */
  private static final Pattern ROW =
      Pattern.compile("\\d+\\s+(\\S.{0,300}?)" + "\\s+(\\d{1,9})".repeat(6) + "\\s+\\S+");

  @Override
  public boolean recognises(Source source) {
    return START.matcher(source.text()).lookingAt();
  }

  @Override
  public Instance read(Source source) {
    Map<Integer, Matcher> rows = readRows(source);
    Path mapFile =
        source
            .options()
            .text(ReadOptions.MAP)
            .map(Path::of)
            .orElseGet(() -> mapBeside(source, rows.values().iterator().next().group(1)));
    Grid grid = source.readOther(mapFile, MovingAiMapImporter::readGrid);
    Scenario scenario = new Scenario(source, grid.toInstance(source.options()));
    rows.forEach(
        (line, row) -> {
          int[] values =
              IntStream.rangeClosed(2, 7)
                  .map(group -> Integer.parseInt(row.group(group)))
                  .toArray();
          try {
            if (values[0] != grid.width() || values[1] != grid.height()) {
              throw new InvalidInputException(
                  "it is for a map "
                      + values[0]
                      + " wide and "
                      + values[1]
                      + " high, but "
                      + mapFile
                      + " is "
                      + grid.width()
                      + " by "
                      + grid.height());
            }
            scenario.add(Grid.name(values[2], values[3]), Grid.name(values[4], values[5]));
          } catch (InvalidInputException e) {
            throw e.at("line " + line);
          }
        });
    return scenario.toInstance();
  }

  private static Map<Integer, Matcher> readRows(Source source) {
    List<String> lines = source.text().lines().map(String::strip).toList();
    Map<Integer, Matcher> rows = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher row = ROW.matcher(lines.get(i));
      if (row.matches()) {
        rows.put(i + 1, row);
      } else if (!lines.get(i).isEmpty() && !START.matcher(lines.get(i)).matches()) {
        throw new InvalidInputException(
            "line "
                + (i + 1)
                + ": expected bucket, map, width, height, start x and y, goal x and y, and distance");
      }
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException("the scenario has no rows");
    }
    return rows;
  }

  /** The path in the file is from its author's machine, so only the last part of it is used. */
  private static Path mapBeside(Source source, String named) {
    String name = named.replaceFirst(".*[/\\\\]", "").replaceAll("[\\p{C}<>:\"|?*]", "_");
    File map = new File(source.path().toAbsolutePath().toFile().getParentFile(), name);
    if (!map.isFile()) {
      throw new InvalidInputException(
          "this is a scenario for the map \""
              + name
              + "\", which is not beside it; name the map with --map FILE");
    }
    return map.toPath();
  }
}
