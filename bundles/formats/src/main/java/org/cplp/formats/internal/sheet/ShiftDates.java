package org.cplp.formats.internal.sheet;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives dates to the releases of a sheet, which may be those of a shift that passes midnight. */
final class ShiftDates {
  /** How far a time may lie behind, and still mean one that is overdue and not tomorrow's. */
  static final Duration GRACE = Duration.ofHours(2);

  static final Duration HALF_DAY = Duration.ofHours(12);

  private final List<ClockTime> releases;
  private final List<LocalTime> times;
  private final ZoneId zone;

  /** Takes at least one release, in the order of the rows. */
  ShiftDates(List<ClockTime> releases, ZoneId zone) {
    this.releases = releases;
    this.zone = zone;
    times = releases.stream().map(ClockTime::time).toList();
  }

  boolean hasDates() {
    return releases.stream().anyMatch(release -> release.date().isPresent());
  }

  /** For a sheet with some dates. A row without one carries on from the row above. */
  List<ClockTime> filledIn() {
    LocalDate day =
        releases.stream().flatMap(release -> release.date().stream()).findFirst().orElseThrow();
    List<ClockTime> dated = new ArrayList<>();
    boolean hadDate = false;
    for (int i = 0; i < releases.size(); i++) {
      day = releases.get(i).date().orElse(hadDate && passesMidnight(i) ? day.plusDays(1) : day);
      hadDate |= releases.get(i).date().isPresent();
      dated.add(releases.get(i).on(day));
    }
    return dated;
  }

  /** For a sheet with no dates, whose first day is known. */
  List<ClockTime> beginningOn(LocalDate day) {
    return from(day, possibleBeginnings().get(0));
  }

  /** For a sheet with no dates: the turn of its shift that is under way, or else the next. */
  List<ClockTime> around(Instant now) {
    return possibleBeginnings().stream()
        .map(beginning -> around(now, beginning))
        .min(
            Comparator.<List<ClockTime>>comparingLong(
                    shift -> instants(shift).stream().filter(now.minus(GRACE)::isAfter).count())
                .thenComparing(shift -> Collections.max(instants(shift))))
        .orElseThrow();
  }

  /** Returns the releases all on one day, if none of them is then before the start. */
  Optional<List<ClockTime>> onDayOf(ClockTime start) {
    return Optional.of(from(start.day(), LocalTime.MIN))
        .filter(shift -> instants(shift).stream().noneMatch(start.instant(zone)::isAfter));
  }

  private List<ClockTime> around(Instant now, LocalTime beginning) {
    for (LocalDate day = now.atZone(zone).toLocalDate().minusDays(1); ; day = day.plusDays(1)) {
      List<ClockTime> shift = from(day, beginning);
      if (!Collections.min(instants(shift)).isBefore(now.minus(HALF_DAY))
          && !Collections.max(instants(shift)).isBefore(now.minus(GRACE))) {
        return shift;
      }
    }
  }

  private List<ClockTime> from(LocalDate day, LocalTime beginning) {
    return releases.stream()
        .map(release -> release.on(release.time().isBefore(beginning) ? day.plusDays(1) : day))
        .toList();
  }

  /** Returns the times of day at which the shift may begin, the likeliest first. */
  private List<LocalTime> possibleBeginnings() {
    List<Integer> stepsBack =
        IntStream.range(1, times.size())
            .filter(i -> times.get(i).isBefore(times.get(i - 1)))
            .boxed()
            .toList();
    if (stepsBack.size() == 1
        && passesMidnight(stepsBack.get(0))
        && times.get(times.size() - 1).isBefore(times.get(0))) {
      return List.of(times.get(0));
    }
    List<LocalTime> sorted = times.stream().sorted().toList();
    for (int i = 1; i < sorted.size(); i++) {
      if (areFarApart(sorted.get(i - 1), sorted.get(i))) {
        // Rows in rising order may be a long day's, or a night's that a spreadsheet has sorted.
        return stepsBack.isEmpty() ? List.of(sorted.get(0), sorted.get(i)) : List.of(sorted.get(i));
      }
    }
    return List.of(sorted.get(0));
  }

  private boolean passesMidnight(int row) {
    return areFarApart(times.get(row), times.get(row - 1));
  }

  private static boolean areFarApart(LocalTime early, LocalTime late) {
    return Duration.between(early, late).compareTo(HALF_DAY) > 0;
  }

  private List<Instant> instants(List<ClockTime> shift) {
    return shift.stream().map(release -> release.instant(zone)).toList();
  }
}
