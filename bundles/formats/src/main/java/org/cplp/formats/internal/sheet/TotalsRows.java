package org.cplp.formats.internal.sheet;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;

/** Finds the rows in which a spreadsheet sums up the others. */
final class TotalsRows {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(.*\\h)?((grand|sub)[\\h-]?)?(total[est]?|totaal|sum|summa|count|(zwischen|gesamt)?summe|gesamt|(gesamt|teil)?ergebnis|anzahl|somme|suma|razem|celkem|合計|合计|总计)([\\h:(].*)?");
  private static final Pattern NUMBER = Pattern.compile("[-+\\d.,:'\\h]+");

  private TotalsRows() {}

  /** Takes them out of the sheet, each with a warning. A row that names a place is never one. */
  static void skip(Sheet sheet, Roadmap roadmap, Source source) {
    List<Sheet.Row> rows = List.copyOf(sheet.rows());
    sheet.leaveOut(
        row -> {
          boolean isLast = rows.size() > 1 && row.line() == rows.get(rows.size() - 1).line();
          if (!(hasLabel(row) || (isLast && holdsOnlySums(row))) || namesPlace(row, roadmap)) {
            return false;
          }
          source.warn(
              "line " + row.line() + ": it is skipped as a row of totals: \"" + row.label() + '"');
          return true;
        });
  }

  private static boolean hasLabel(Sheet.Row row) {
    return Stream.of(row.label(), row.cell("pickup"), row.cell("delivery"))
        .anyMatch(cell -> LABEL.matcher(cell).matches());
  }

  private static boolean holdsOnlySums(Sheet.Row row) {
    return Stream.of("id", "pickup", "delivery").noneMatch(row.cells()::containsKey)
        && row.cells().values().stream().allMatch(cell -> NUMBER.matcher(cell).matches());
  }

  private static boolean namesPlace(Sheet.Row row, Roadmap roadmap) {
    return Stream.of("pickup", "delivery")
        .map(row::cell)
        .filter(cell -> !cell.isEmpty())
        .anyMatch(cell -> isPlace(cell, roadmap));
  }

  private static boolean isPlace(String name, Roadmap roadmap) {
    try {
      roadmap.placeNamed(name);
      return true;
    } catch (InvalidInputException unknown) {
      return false;
    }
  }
}
