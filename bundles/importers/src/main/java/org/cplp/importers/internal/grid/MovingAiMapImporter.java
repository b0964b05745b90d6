package org.cplp.importers.internal.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** MovingAI {@code .map} grids. */
@Component
@ServiceRanking(-10)
public final class MovingAiMapImporter implements Importer {
  private static final Pattern START =
      Pattern.compile("(?i)\\s*(type\\h+\\w+\\s+)?(height|width)\\h");
  private static final Pattern SIZE = Pattern.compile("(height|width)\\s+(\\d{1,9})");
  private static final String FREE = ".GSE";
  private static final String BLOCKED = "@OTW";

  @Override
  public boolean recognises(Source source) {
    return START.matcher(source.text()).lookingAt();
  }

  @Override
  public Instance read(Source source) {
    return readGrid(source).toInstance(source.options());
  }

  static Grid readGrid(Source source) {
    List<String> lines = source.text().lines().map(String::strip).toList();
    Map<String, Integer> size = new HashMap<>();
    int index = 0;
    for (; index < lines.size() && !lines.get(index).equalsIgnoreCase("map"); index++) {
      String line = lines.get(index).toLowerCase(Locale.ROOT);
      Matcher entry = SIZE.matcher(line);
      if (entry.matches()) {
        size.put(entry.group(1), Integer.valueOf(entry.group(2)));
      } else if (!line.isEmpty() && !line.startsWith("type")) {
        throw new InvalidInputException(
            "line " + (index + 1) + ": expected \"height N\", \"width N\" or \"map\"");
      }
    }
    if (size.size() < 2 || index == lines.size()) {
      throw new InvalidInputException(
          "the header needs the lines \"height N\", \"width N\" and \"map\"");
    }
    int width = size.getOrDefault("width", 0);
    List<BitSet> rows = new ArrayList<>();
    while (++index < lines.size()) {
      if (!lines.get(index).isEmpty()) {
        rows.add(readRow(lines.get(index), index + 1, width, FREE));
      }
    }
    if (rows.size() != size.getOrDefault("height", 0)) {
      throw new InvalidInputException(
          "the header says height "
              + size.get("height")
              + ", but there are "
              + rows.size()
              + " rows");
    }
    return new Grid(width, rows);
  }

  /** Returns the cells that hold one of the free symbols. */
  static BitSet readRow(String cells, int line, int width, String symbols) {
    if (cells.length() != width) {
      throw new InvalidInputException(
          "line "
              + line
              + ": the row has "
              + cells.length()
              + " cells, but the header says width "
              + width);
    }
    BitSet free = new BitSet();
    for (int column = 0; column < width; column++) {
      char cell = cells.charAt(column);
      if (symbols.indexOf(cell) < 0 && BLOCKED.indexOf(cell) < 0) {
        throw new InvalidInputException(
            "line "
                + line
                + ", column "
                + (column + 1)
                + ": \""
                + cell
                + "\" is neither free ("
                + symbols
                + ") nor blocked ("
                + BLOCKED
                + ")");
      }
      free.set(column, symbols.indexOf(cell) >= 0);
    }
    return free;
  }
}
