package org.cplp.importers.internal.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The fulfilment warehouses of RHCR: a grid with work places ({@code e}) and the robots' homes
 * ({@code r}).
 */
@Component
@ServiceRanking(-10)
public final class RhcrMapImporter implements Importer {
  private static final Pattern START =
      Pattern.compile(
          "\\s*(\\d{1,9})\\h*,\\h*(\\d{1,9})\\h*\\R(\\s*\\d+\\h*\\R){0,3}\\s*(?=[.@er])");

  @Override
  public boolean recognises(Source source) {
    return START.matcher(source.text()).lookingAt();
  }

  @Override
  public Instance read(Source source) {
    Matcher header = START.matcher(source.text());
    if (!header.lookingAt()) {
      throw new InvalidInputException("line 1: expected the numbers of rows and columns");
    }
    int width = Integer.parseInt(header.group(2));
    List<BitSet> rows = new ArrayList<>();
    List<String> homes = new ArrayList<>();
    int line = (int) header.group().lines().count();
    for (String cells : source.text().substring(header.end()).lines().map(String::strip).toList()) {
      line++;
      if (!cells.isEmpty()) {
        IntStream.range(0, cells.length())
            .filter(column -> cells.charAt(column) == 'r')
            .forEach(column -> homes.add(Grid.name(column, rows.size())));
        rows.add(MovingAiMapImporter.readRow(cells, line, width, ".er"));
      }
    }
    if (rows.size() != Integer.parseInt(header.group(1))) {
      throw new InvalidInputException(
          "line 1: it says " + header.group(1) + " rows, but there are " + rows.size());
    }
    Roadmap.Builder builder = new Grid(width, rows).toBuilder(source.options());
    homes.forEach(home -> builder.facilities().parking(builder.vertexNamed(home)));
    if (source.text().indexOf('e') >= 0) {
      source.warn("work places (e) are taken as ordinary cells, so drawn tasks may be anywhere");
    }
    return new Instance(builder.build(), Grid.fleet(source.options()), List.of(), List.of());
  }
}
