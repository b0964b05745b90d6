package org.cplp.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers as spreadsheets write them. Whether "1,234" is above a thousand is decided by the
 * file's other numbers, and never guessed.
 */
final class SheetNumbers {
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final Set<Character> decimalMarks = new TreeSet<>();

  SheetNumbers(Sheet sheet, List<String> columns) {
    for (Sheet.Row row : sheet.rows()) {
      for (String column : columns) {
        String cell = row.cells().getOrDefault(column, "");
        if (parse(cell, '.').isPresent() != parse(cell, ',').isPresent()) {
          decimalMarks.add(parse(cell, '.').isPresent() ? '.' : ',');
        }
      }
    }
    // Spreadsheets separate by commas only where the decimal mark is a point.
    if (decimalMarks.isEmpty() && sheet.delimiter() == ',') {
      decimalMarks.add('.');
    }
  }

  double read(Sheet.Row row, String column, double fallback) {
    String cell = row.cells().get(column);
    if (cell == null) {
      return fallback;
    }
    if (EITHER_WAY.matcher(cell).matches()) {
      if (decimalMarks.size() != 1) {
        throw row.invalid(
            column,
            "\""
                + cell
                + "\" could have a decimal mark or a thousands separator; write it with no separator, or with a fourth decimal");
      }
      return parse(cell, decimalMarks.iterator().next()).orElseThrow();
    }
    return parse(cell, '.')
        .or(() -> parse(cell, ','))
        .orElseThrow(() -> row.invalid(column, "expected a number, but found \"" + cell + "\""));
  }

  private static Optional<Double> parse(String cell, char mark) {
    Matcher number =
        (mark == '.' ? Styles.POINT : Styles.COMMA).matcher(cell.replace('\u2212', '-'));
    return number.matches()
        ? Optional.of(
            Double.parseDouble(
                number
                    .group()
                    .replaceAll(mark == '.' ? "[,'\\h]" : "[.'\\h]", "")
                    .replace(',', '.')))
        : Optional.empty();
  }

  private static final class Styles {
    static final Pattern POINT = style("\\.", ",");
    static final Pattern COMMA = style(",", "\\.");

    private static Pattern style(String mark, String group) {
      return Pattern.compile(
          "[+-]?(?="
              + mark
              + "?\\d)([1-9]\\d{0,2}(["
              + group
              + "'\\h]\\d{3}){1,6}|\\d*)("
              + mark
              + "\\d*)?([eE][+-]?\\d+)?");
    }
  }
}
