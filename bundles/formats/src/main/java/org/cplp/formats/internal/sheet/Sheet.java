package org.cplp.formats.internal.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;

/** The rows of a CSV file as a spreadsheet saves it: any delimiter, and titles above the header. */
final class Sheet {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_ROWS = 30;

  private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\u200b]+|[\\s\\h\\u200b]++$");

  /**
   * One row below the header.
   *
   * @param cells those that are not empty, by column
   * @param label the first that is not empty, in a known column or not
   */
  record Row(long line, Map<String, String> cells, String label) {
    /** Returns the empty text for a cell that is empty. */
    String cell(String column) {
      return cells.getOrDefault(column, "");
    }

    InvalidInputException invalid(String column, String cause) {
      return new InvalidInputException("line " + line + ", column " + column + ": " + cause);
    }

    /** Reads something from a cell, and puts the cell's place on any complaint. */
    <T> T check(String column, Supplier<T> reading) {
      try {
        return reading.get();
      } catch (InvalidInputException e) {
        throw e.at("line " + line + ", column " + column);
      }
    }
  }

  private final char delimiter;
  private final SheetHeader header;
  private final List<Row> rows = new ArrayList<>();

  private Sheet(Source source, char delimiter, List<CsvRecord> records, List<String> known) {
    this.delimiter = delimiter;
    header =
        new SheetHeader(
            source,
            records.get(0).getStartingLineNumber(),
            records.get(0).getFields().stream().map(Sheet::trim).toList(),
            known);
    addRows(source, records, known);
  }

  /** Reads the known columns, from the row that names the required one. */
  static Sheet read(Source source, String required, List<String> known) {
    // A title above the header may well hold a word like "From", so synonyms come second.
    for (UnaryOperator<String> reading :
        List.<UnaryOperator<String>>of(name -> name, SheetHeader::meaning)) {
      for (char delimiter : DELIMITERS) {
        List<CsvRecord> top = parse(source.text(), delimiter, MAX_TITLE_ROWS);
        for (int i = 0; i < top.size(); i++) {
          if (top.get(i).getFields().stream()
              .map(cell -> reading.apply(SheetHeader.plainName(trim(cell))))
              .anyMatch(required::equals)) {
            List<CsvRecord> records = parse(source.text(), delimiter, Long.MAX_VALUE);
            return new Sheet(source, delimiter, records.subList(i, records.size()), known);
          }
        }
      }
    }
    throw new InvalidInputException(
        "no header row names a \""
            + required
            + "\" column; the columns are "
            + String.join(", ", known));
  }

  SheetHeader header() {
    return header;
  }

  char delimiter() {
    return delimiter;
  }

  List<Row> rows() {
    return rows;
  }

  void leaveOut(Predicate<Row> unwanted) {
    rows.removeIf(unwanted);
  }

  private static List<CsvRecord> parse(String text, char delimiter, long limit) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(text)) {
      return reader.stream()
          .filter(record -> record.getFields().stream().anyMatch(cell -> !trim(cell).isEmpty()))
          .limit(limit)
          .toList();
    } catch (IOException | CsvParseException e) {
      throw new InvalidInputException(
          "broken CSV: " + Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }

  private void addRows(Source source, List<CsvRecord> records, List<String> known) {
    CsvRecord last = records.get(records.size() - 1);
    // The library reads an open quote to the end of the file, swallowing the rows after it.
    if (source.text().chars().filter(c -> c == '"').count() % 2 == 1
        && last.getFields().stream().anyMatch(cell -> cell.contains("\n") || cell.contains("\r"))) {
      throw new InvalidInputException(
          "line " + last.getStartingLineNumber() + ": a quotation mark is never closed");
    }
    List<String> columns = header.names();
    for (CsvRecord record : records.subList(1, records.size())) {
      Map<String, String> cells = new HashMap<>();
      for (int i = 0; i < record.getFieldCount(); i++) {
        String cell = trim(record.getField(i));
        if (!cell.isEmpty() && i >= columns.size()) {
          throw new InvalidInputException(
              "line "
                  + record.getStartingLineNumber()
                  + ": there are more cells than the header has; put quotes round a value that holds \""
                  + delimiter
                  + "\"");
        }
        if (!cell.isEmpty() && known.contains(columns.get(i))) {
          cells.put(columns.get(i), cell);
        }
      }
      String label =
          record.getFields().stream()
              .map(Sheet::trim)
              .filter(cell -> !cell.isEmpty())
              .findFirst()
              .orElse("");
      rows.add(new Row(record.getStartingLineNumber(), cells, label));
    }
  }

  private static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }
}
