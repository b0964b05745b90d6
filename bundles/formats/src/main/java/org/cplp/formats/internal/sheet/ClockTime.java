package org.cplp.formats.internal.sheet;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.model.InvalidInputException;

/**
 * A time as people write it: 08:15, 8:15:30 pm, 2026-12-23 08:15:00, 23.12.2026 08:15, or ISO 8601
 * with an offset.
 */
record ClockTime(Optional<LocalDate> date, LocalTime time, Optional<ZoneOffset> offset) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:(?:(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)|(?<d>\\d\\d?)\\.(?<m>\\d\\d?)\\.(?<y>\\d{4}))(?:T|,?\\h+|$))?(?:(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d{1,9})?))?\\h*(?<half>[ap]m)?\\h*(?<offset>Z|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  /** Returns nothing for text of another form, and throws for a time that does not exist. */
  static Optional<ClockTime> parse(String text, DateOrder order) {
    Matcher parts = FORM.matcher(order.yearFirst(text));
    if (text.isEmpty() || !parts.matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new ClockTime(
              dateOf(parts),
              timeOf(parts),
              Optional.ofNullable(parts.group("offset"))
                  .map(offset -> ZoneOffset.of(offset.toUpperCase(Locale.ROOT)))));
    } catch (DateTimeException e) {
      throw new InvalidInputException("there is no such time as \"" + text + "\"", e);
    }
  }

  static ClockTime of(Instant instant, ZoneId zone) {
    ZonedDateTime local = instant.atZone(zone);
    return new ClockTime(
        Optional.of(local.toLocalDate()), local.toLocalTime(), Optional.of(local.getOffset()));
  }

  ClockTime on(LocalDate day) {
    return new ClockTime(Optional.of(day), time, offset);
  }

  /** Returns the date or, for times that are only compared with each other, a fixed one. */
  LocalDate day() {
    return date.orElse(LocalDate.EPOCH);
  }

  /**
   * Returns this time of day at its first turn that is not before the moment, or itself if dated.
   */
  ClockTime notBefore(Instant earliest, ZoneId zone) {
    if (date.isPresent()) {
      return this;
    }
    LocalDate day = earliest.atZone(zoneOr(zone)).toLocalDate();
    return on(on(day).instant(zone).isBefore(earliest) ? day.plusDays(1) : day);
  }

  /**
   * A time that the clocks skip is moved on by the gap. Of one that they repeat, the first counts.
   */
  Instant instant(ZoneId zone) {
    return day().atTime(time).atZone(zoneOr(zone)).toInstant();
  }

  boolean isSkippedOrRepeated(ZoneId zone) {
    return zoneOr(zone).getRules().getValidOffsets(day().atTime(time)).size() != 1;
  }

  @Override
  public String toString() {
    return date.map(day -> day + " ").orElse("") + time + offset.map(String::valueOf).orElse("");
  }

  private ZoneId zoneOr(ZoneId zone) {
    return offset.isPresent() ? offset.get() : zone;
  }

  private static Optional<LocalDate> dateOf(Matcher parts) {
    if (parts.group("year") != null) {
      return Optional.of(
          LocalDate.of(whole(parts, "year"), whole(parts, "month"), whole(parts, "day")));
    }
    return parts.group("y") == null
        ? Optional.empty()
        : Optional.of(LocalDate.of(whole(parts, "y"), whole(parts, "m"), whole(parts, "d")));
  }

  private static LocalTime timeOf(Matcher parts) {
    int hour = whole(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      hour =
          ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
              + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    double second =
        Double.parseDouble(
            Objects.requireNonNullElse(parts.group("second"), "0").replace(',', '.'));
    return LocalTime.of(
        hour, whole(parts, "minute"), (int) second, (int) Math.round(1e9 * (second % 1)));
  }

  private static int whole(Matcher parts, String group) {
    return Integer.parseInt(Objects.requireNonNullElse(parts.group(group), "0"));
  }
}
