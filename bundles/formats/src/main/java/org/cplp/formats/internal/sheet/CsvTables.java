package org.cplp.formats.internal.sheet;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cplp.api.internal.Table;

/** Writes tables as CSV that a spreadsheet opens without reinterpreting the text. */
public final class CsvTables {
  /** Anything but a word may be read as a number, date or formula; so may some words. */
  private static final Pattern MISREAD =
      Pattern.compile(
          "(?is)\\P{L}.*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/. ]*\\d.*");

  /** The one form that spreadsheets of all countries read as a date. */
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  /** Spreadsheets in many countries split at a semicolon, and some at a tab or a bar. */
  private static final class OtherDelimiters implements QuoteStrategy {
    @Override
    public boolean quoteNonEmpty(int line, int field, String value) {
      return value.chars().anyMatch(c -> c == ';' || c == '\t' || c == '|');
    }
  }

  private CsvTables() {}

  public static void write(Table table, Writer out) throws IOException {
    // Without the mark, Excel reads the file in the local code page.
    out.write('\ufeff');
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().quoteStrategy(new OtherDelimiters()).build(text)) {
      csv.writeRecord(table.columns());
      table
          .rows()
          .forEach(
              row ->
                  csv.writeRecord(
                      table.columns().stream()
                          .map(column -> cell(row.getOrDefault(column, "")))
                          .toList()));
    }
    out.write(text.toString());
  }

  private static String cell(Object value) {
    if (value instanceof LocalDateTime date) {
      return DATE.format(date);
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue())
          ? BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString()
          : "";
    }
    return MISREAD.matcher(value.toString()).matches() ? "'" + value : value.toString();
  }
}
