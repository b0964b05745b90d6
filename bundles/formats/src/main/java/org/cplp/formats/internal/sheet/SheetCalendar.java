package org.cplp.formats.internal.sheet;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;

/** Finds the moments that the clock times of a task list stand for, and the moment of time 0. */
final class SheetCalendar {
  static final String RELEASE = "release";
  static final String DEADLINE = "deadline";

  private final Optional<SheetUpload> upload;
  private final Consumer<String> notes;
  private final InputWarnings noted;
  private final DateOrder order;
  private final ZoneId zone;
  private final Optional<ClockTime> start;
  private final Map<Long, ClockTime> releasesByLine = new HashMap<>();
  private final Optional<Instant> zero;
  private boolean releasesAreFixed = true;

  SheetCalendar(Source source, Sheet sheet, Optional<SheetUpload> upload) {
    this.upload = upload;
    notes = upload.map(SheetUpload::notes).orElse(source::warn);
    noted = new InputWarnings(notes);
    ReadOptions options = source.options();
    order =
        DateOrder.of(
            options.text(ReadOptions.DATE_ORDER),
            sheet.rows().stream()
                .flatMap(row -> Stream.of(RELEASE, DEADLINE).map(row::cell))
                .toList());
    zone = options.timeZone().orElse(ZoneOffset.UTC);
    start = options.text(ReadOptions.START_TIME).map(this::startTime);
    if (options.timeZone().isEmpty()) {
      checkOffsets(sheet);
    }
    List<Sheet.Row> rows =
        sheet.rows().stream().filter(row -> written(row, RELEASE).isPresent()).toList();
    ShiftDates shift =
        new ShiftDates(rows.stream().flatMap(row -> written(row, RELEASE).stream()).toList(), zone);
    Optional<LocalDate> day = upload.flatMap(SheetUpload::day);
    if (day.isPresent() && (rows.isEmpty() || shift.hasDates())) {
      source.warn("the day " + day.get() + " is ignored; it is for clock times that have no dates");
    }
    List<ClockTime> releases = rows.isEmpty() ? List.of() : dated(shift, day);
    for (int i = 0; i < rows.size(); i++) {
      releasesByLine.put(rows.get(i).line(), releases.get(i));
    }
    Optional<ClockTime> first = releases.stream().min(Comparator.comparing(this::instant));
    zero = timeZero(shift.hasDates() ? first : Optional.empty()).or(() -> first).map(this::instant);
    first.ifPresent(time -> explain(time, releases, shift.hasDates()));
  }

  /** Returns the cell's clock time, unless it is empty or holds a plain number. */
  Optional<ClockTime> written(Sheet.Row row, String column) {
    String cell = row.cell(column);
    Optional<ClockTime> time = row.check(column, () -> ClockTime.parse(cell, order));
    if (time.isEmpty() && cell.contains(":")) {
      throw row.invalid(
          column, "expected a time like 08:15 or 2026-12-23 08:15, but found \"" + cell + '"');
    }
    return time;
  }

  /**
   * Returns the moment of a cell that holds a clock time.
   *
   * @param release the row's, in seconds from time 0; a deadline without a date follows it
   */
  Instant moment(Sheet.Row row, String column, double release) {
    Instant earliest =
        zero(row, column).plusMillis(Math.round(1000 * release)).minus(ShiftDates.GRACE);
    ClockTime own = written(row, column).orElseThrow();
    ClockTime time =
        column.equals(RELEASE)
            ? releasesByLine.getOrDefault(row.line(), own)
            : own.notBefore(earliest, zone);
    if (time.isSkippedOrRepeated(zone)) {
      noted.once(
          "clock change",
          () ->
              "line "
                  + row.line()
                  + ": the clocks of "
                  + zone
                  + " change around "
                  + time
                  + "; it is taken as "
                  + ClockTime.of(instant(time), zone));
    }
    return instant(time);
  }

  double secondsFromZero(Sheet.Row row, String column, Instant moment) {
    return Duration.between(zero(row, column), moment).toMillis() / 1000.0;
  }

  /** Returns whether time 0 is the real time, so that moments are real dates. */
  boolean isReal() {
    return upload.isPresent() && start.isEmpty();
  }

  /** Returns whether the cell's moment does not depend on when the sheet is read. */
  boolean isFixed(Sheet.Row row, String column) {
    return written(row, column).flatMap(ClockTime::date).isPresent()
        || (releasesAreFixed && releasesByLine.containsKey(row.line()));
  }

  void note(String message) {
    notes.accept(message);
  }

  private Instant zero(Sheet.Row row, String column) {
    return zero.orElseThrow(
        () ->
            row.invalid(
                column,
                "no release is a clock time, so time 0 is unknown; give it with --start-time"));
  }

  private List<ClockTime> dated(ShiftDates shift, Optional<LocalDate> day) {
    if (shift.hasDates()) {
      return shift.filledIn();
    }
    if (day.isPresent()) {
      return shift.beginningOn(day.get());
    }
    releasesAreFixed = false;
    Optional<ClockTime> given = timeZero(Optional.empty());
    if (given.isEmpty()) {
      return shift.beginningOn(LocalDate.EPOCH);
    }
    return given
        .filter(time -> start.isPresent())
        .flatMap(shift::onDayOf)
        .orElseGet(() -> shift.around(instant(given.get())));
  }

  /** A start time without a date is the one nearest to now or, in a file, at its first release. */
  private Optional<ClockTime> timeZero(Optional<ClockTime> firstRelease) {
    if (upload.isPresent()) {
      Instant now = upload.get().now();
      return start
          .map(time -> time.notBefore(now.minus(ShiftDates.HALF_DAY), zone))
          .or(() -> Optional.of(ClockTime.of(now, zone)));
    }
    return start.map(
        time ->
            time.date().isPresent()
                ? time
                : firstRelease.map(first -> onDayOrEve(time, first)).orElse(time.on(time.day())));
  }

  private ClockTime onDayOrEve(ClockTime time, ClockTime first) {
    ClockTime sameDay = time.on(first.day());
    return instant(sameDay).isAfter(instant(first).plus(ShiftDates.HALF_DAY))
        ? time.on(first.day().minusDays(1))
        : sameDay;
  }

  private void explain(ClockTime first, List<ClockTime> releases, boolean hasDates) {
    ClockTime last = releases.stream().max(Comparator.comparing(this::instant)).orElseThrow();
    if (upload.isPresent()) {
      if (!releasesAreFixed) {
        note(
            "the releases have no dates; they are taken to run from "
                + first
                + " to "
                + last
                + " in "
                + zone);
      }
    } else if (start.isEmpty()) {
      note(
          "time 0 is taken to be "
              + (hasDates ? first : first.time())
              + ", the first release; --start-time sets another");
    } else if (!hasDates
        && zero.orElseThrow().plus(ShiftDates.HALF_DAY).isBefore(instant(first))
        && first.time().isBefore(start.get().time())) {
      note(
          "the first release, "
              + first.time()
              + ", is taken to be on the day after the start time");
    }
  }

  private void checkOffsets(Sheet sheet) {
    Optional<Boolean> haveOffsets = start.map(time -> time.offset().isPresent());
    for (Sheet.Row row : sheet.rows()) {
      for (String column : List.of(RELEASE, DEADLINE)) {
        Optional<Boolean> own = written(row, column).map(time -> time.offset().isPresent());
        if (own.isPresent() && haveOffsets.isPresent() && !own.equals(haveOffsets)) {
          throw row.invalid(
              column,
              "some times have a time zone and some have none; give it for all, or name one with --time-zone");
        }
        haveOffsets = haveOffsets.or(() -> own);
      }
    }
  }

  private ClockTime startTime(String text) {
    return ClockTime.parse(text, order)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--start-time must be like 08:00 or \"2026-12-23 08:00\", but is \""
                        + text
                        + "\""));
  }

  private Instant instant(ClockTime time) {
    return time.instant(zone);
  }
}
