package org.cplp.formats.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;

/** Turns the times of a task list into seconds on the site's clock. */
final class SheetTimes {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}):([0-5]\\d):([0-5]\\d)");

  private final SheetHeader header;
  private final SheetNumbers numbers;
  private final Optional<ClockTime> zero;
  private final Map<String, Boolean> holdsClockTimes = new HashMap<>();

  /** Time 0 is the start time that the user gave or, failing that, the first release. */
  SheetTimes(Source source, Sheet sheet, SheetNumbers numbers) {
    this.numbers = numbers;
    header = sheet.header();
    zero =
        source
            .options()
            .text(ReadOptions.START_TIME)
            .map(SheetTimes::startTime)
            .or(() -> firstRelease(source, sheet));
    if (zero.isEmpty() && holdsDayNumbers(sheet)) {
      source.warn(
          "the releases look like a spreadsheet's day numbers, but are read as seconds; if they are dates, format them as 2026-12-23 08:15");
    }
  }

  /** Spreadsheets count days from 1900; these bounds are the years 2020 and 2050. */
  private boolean holdsDayNumbers(Sheet sheet) {
    return !sheet.rows().isEmpty()
        && sheet.rows().stream()
            .mapToDouble(row -> numbers.read(row, "release", 0))
            .allMatch(days -> days > 43_831 && days < 54_789);
  }

  /** Reads a moment: a number in the header's unit, or a clock time. */
  double time(Sheet.Row row, String column, double fallback) {
    if (!row.cells().containsKey(column)) {
      return fallback;
    }
    Optional<ClockTime> clock = clockTime(row, column);
    if (holdsClockTimes.computeIfAbsent(column, absent -> clock.isPresent()) != clock.isPresent()) {
      throw row.invalid(
          column, "the column mixes clock times and plain numbers; write all in one form");
    }
    if (clock.isEmpty()) {
      return amount(row, column);
    }
    ClockTime dated = clockTime(row, "release").map(clock.get()::onDateOf).orElse(clock.get());
    return row.check(
        column,
        () ->
            dated.secondsAfter(
                zero.orElseThrow(
                    () ->
                        new InvalidInputException(
                            "no release is a clock time, so time 0 is unknown; give it with --start-time"))));
  }

  /** Reads a length of time: a number in the header's unit, or hours:minutes:seconds. */
  double duration(Sheet.Row row, String column) {
    String cell = row.cells().getOrDefault(column, "");
    Matcher parts = DURATION.matcher(cell);
    if (parts.matches()) {
      return 3600.0 * Integer.parseInt(parts.group(1))
          + 60 * Integer.parseInt(parts.group(2))
          + Integer.parseInt(parts.group(3));
    }
    if (cell.contains(":")) {
      throw row.invalid(
          column,
          "\""
              + cell
              + "\" could begin with hours or with minutes; write it as 0:02:30, or as a number");
    }
    return amount(row, column);
  }

  private double amount(Sheet.Row row, String column) {
    return numbers.read(row, column, 0) * header.secondsPerUnit(column);
  }

  private static Optional<ClockTime> clockTime(Sheet.Row row, String column) {
    return row.check(column, () -> ClockTime.parse(row.cells().getOrDefault(column, "")));
  }

  private static ClockTime startTime(String text) {
    return ClockTime.parse(text)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--start-time must be like 08:00 or \"2026-12-23 08:00\", but is \""
                        + text
                        + "\""));
  }

  private static Optional<ClockTime> firstRelease(Source source, Sheet sheet) {
    Optional<ClockTime> first =
        sheet.rows().stream()
            .flatMap(row -> clockTime(row, "release").stream())
            .reduce(
                (earliest, next) ->
                    next.secondsAfter(earliest) < 0
                        ? next.onDateOf(earliest)
                        : earliest.onDateOf(next));
    first.ifPresent(
        time ->
            source.warn(
                "time 0 is taken to be "
                    + time
                    + ", the first release; --start-time sets another"
                    + (time.date().isEmpty()
                        ? ". A shift that runs past midnight needs dates"
                        : "")));
    return first;
  }
}
