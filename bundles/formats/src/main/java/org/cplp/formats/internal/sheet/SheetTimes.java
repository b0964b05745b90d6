package org.cplp.formats.internal.sheet;

import static org.cplp.formats.internal.sheet.SheetCalendar.DEADLINE;
import static org.cplp.formats.internal.sheet.SheetCalendar.RELEASE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.io.Source;

/** Turns the times of a task list into seconds on the site's clock. */
final class SheetTimes {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,6}):([0-5]\\d):([0-5]\\d)");

  private final SheetHeader header;
  private final SheetNumbers numbers;
  private final SheetCalendar calendar;
  private final Map<String, Boolean> holdsClockTimes = new HashMap<>();
  private final List<Long> overdueLines = new ArrayList<>();

  /** A cell's time, in seconds from time 0. A release that has passed is below 0. */
  record Reading(double seconds, boolean isClockTime, SheetUpload.Time time) {}

  SheetTimes(Source source, Sheet sheet, SheetNumbers numbers, Optional<SheetUpload> upload) {
    this.numbers = numbers;
    header = sheet.header();
    calendar = new SheetCalendar(source, sheet, upload);
    if (holdsDayNumbers(sheet)) {
      source.warn(
          "the releases look like a spreadsheet's day numbers, but are read as seconds; if they are dates, format them as 2026-12-23 08:15");
    }
  }

  /** Spreadsheets count days from 1900; these bounds are the years 2020 and 2050. */
  private boolean holdsDayNumbers(Sheet sheet) {
    return !sheet.rows().isEmpty()
        && sheet.rows().stream()
            .mapToDouble(
                row ->
                    calendar.written(row, RELEASE).isPresent() ? 0 : numbers.read(row, RELEASE, 0))
            .allMatch(days -> days > 43_831 && days < 54_789);
  }

  Reading release(Sheet.Row row) {
    Reading release = time(row, RELEASE, 0, 0);
    if (release.seconds() < 0 && release.isClockTime()) {
      overdueLines.add(row.line());
    }
    return release;
  }

  Reading deadline(Sheet.Row row, Reading release) {
    return time(row, DEADLINE, Double.POSITIVE_INFINITY, release.seconds());
  }

  /** Call it once all rows are read. */
  void noteOverdueRows() {
    if (!overdueLines.isEmpty()) {
      calendar.note(
          "line "
              + overdueLines.get(0)
              + (overdueLines.size() > 1 ? " and " + (overdueLines.size() - 1) + " more" : "")
              + ": the release has passed, so the job is due at once");
    }
  }

  /** Reads a moment: a number in the header's unit, or a clock time. */
  private Reading time(Sheet.Row row, String column, double fallback, double release) {
    Optional<ClockTime> clock = calendar.written(row, column);
    boolean isGiven = row.cells().containsKey(column);
    if (isGiven
        && holdsClockTimes.computeIfAbsent(column, absent -> clock.isPresent())
            != clock.isPresent()) {
      throw row.invalid(
          column, "the column mixes clock times and plain numbers; write all in one form");
    }
    if (clock.isEmpty()) {
      double seconds = isGiven ? amount(row, column) : fallback;
      return new Reading(
          seconds, false, new SheetUpload.Time(String.valueOf(seconds), Optional.empty(), false));
    }
    Instant moment = calendar.moment(row, column, release);
    return new Reading(
        calendar.secondsFromZero(row, column, moment),
        true,
        new SheetUpload.Time(
            clock.get().toString(),
            calendar.isReal() ? Optional.of(moment) : Optional.empty(),
            calendar.isReal() && calendar.isFixed(row, column)));
  }

  /** Reads a length of time: a number in the header's unit, or hours:minutes:seconds. */
  double duration(Sheet.Row row, String column) {
    String cell = row.cell(column);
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
}
