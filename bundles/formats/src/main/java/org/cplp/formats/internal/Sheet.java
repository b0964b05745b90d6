package org.cplp.formats.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;

/** The rows of a CSV file as a spreadsheet saves it: any delimiter, and titles above the header. */
final class Sheet {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_ROWS = 30;
  private static final Pattern IN_SECONDS =
      Pattern.compile("[(\\[_ ]+(s|sec|secs|seconds)[)\\]]?$");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\u200b]+|[\\s\\h\\u200b]++$");

  /** The cells that are not empty, by column. */
  record Row(long line, Map<String, String> cells) {
    InvalidInputException invalid(String column, String cause) {
      return new InvalidInputException("line " + line + ", column " + column + ": " + cause);
    }
  }

  private final char delimiter;
  private final List<Row> rows = new ArrayList<>();

  private Sheet(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Reads the known columns, from the row that names the required one. */
  static Sheet read(Source source, String required, List<String> known) {
    for (char delimiter : DELIMITERS) {
      List<CsvRecord> records = parse(source.text(), delimiter);
      for (int i = 0; i < Math.min(records.size(), MAX_TITLE_ROWS); i++) {
        if (records.get(i).getFields().stream().map(Sheet::columnName).anyMatch(required::equals)) {
          Sheet sheet = new Sheet(delimiter);
          sheet.addRows(source, records.subList(i, records.size()), known);
          return sheet;
        }
      }
    }
    throw new InvalidInputException(
        "no header row names a \""
            + required
            + "\" column; the columns are "
            + String.join(", ", known));
  }

  char delimiter() {
    return delimiter;
  }

  List<Row> rows() {
    return rows;
  }

  private static List<CsvRecord> parse(String text, char delimiter) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(text)) {
      return reader.stream()
          .filter(record -> record.getFields().stream().anyMatch(cell -> !trim(cell).isEmpty()))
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
    List<String> header = readHeader(source, records.get(0), known);
    for (CsvRecord record : records.subList(1, records.size())) {
      Map<String, String> cells = new HashMap<>();
      for (int i = 0; i < record.getFieldCount(); i++) {
        String cell = trim(record.getField(i));
        if (!cell.isEmpty() && i >= header.size()) {
          throw new InvalidInputException(
              "line "
                  + record.getStartingLineNumber()
                  + ": there are more cells than the header has; put quotes round a value that holds \""
                  + delimiter
                  + "\"");
        }
        if (!cell.isEmpty() && known.contains(header.get(i))) {
          cells.put(header.get(i), cell);
        }
      }
      rows.add(new Row(record.getStartingLineNumber(), cells));
    }
  }

  private static List<String> readHeader(Source source, CsvRecord header, List<String> known) {
    List<String> names = header.getFields().stream().map(Sheet::columnName).toList();
    String place = "line " + header.getStartingLineNumber() + ": ";
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (known.contains(name) && names.indexOf(name) < i) {
        throw new InvalidInputException(place + "the column \"" + name + "\" is there twice");
      }
      if (!known.contains(name) && !name.isEmpty()) {
        source.warn(
            place
                + "the column \""
                + trim(header.getField(i))
                + "\" is ignored; those read are "
                + String.join(", ", known)
                + ", with times in seconds");
      }
    }
    return names;
  }

  private static String columnName(String cell) {
    return IN_SECONDS
        .matcher(trim(cell).toLowerCase(Locale.ROOT))
        .replaceFirst("")
        .replaceAll("[\\h_*:-]", "");
  }

  private static String trim(String cell) {
    return PADDING.matcher(cell).replaceAll("");
  }
}
