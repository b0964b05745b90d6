package org.cplp.formats.internal;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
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
  private static final Pattern DAY_OR_MONTH_FIRST =
      Pattern.compile("\\d\\d?[/-]\\d\\d?[/-]\\d{2,4}\\b.*");

  /** Returns nothing for text of another form, and throws for a time that does not exist. */
  static Optional<ClockTime> parse(String text) {
    if (DAY_OR_MONTH_FIRST.matcher(text).matches()) {
      throw new InvalidInputException(
          "\"" + text + "\" could have the day or the month first; write dates as 2026-12-23");
    }
    Matcher parts = FORM.matcher(text);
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

  /** Returns this time, on the other's date unless it has its own. */
  ClockTime onDateOf(ClockTime other) {
    return new ClockTime(date.or(other::date), time, offset);
  }

  double secondsAfter(ClockTime zero) {
    if (offset.isPresent() != zero.offset.isPresent()) {
      throw new InvalidInputException(
          "some times have a time zone and some have none; give it for all or for none");
    }
    return Duration.between(zero.onDateOf(this).instant(), onDateOf(zero).instant()).toMillis()
        / 1000.0;
  }

  @Override
  public String toString() {
    return date.map(day -> day + " ").orElse("") + time + offset.map(String::valueOf).orElse("");
  }

  private Instant instant() {
    return date.orElse(LocalDate.EPOCH).atTime(time).toInstant(offset.orElse(ZoneOffset.UTC));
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
