package org.cplp.server.internal.convert;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cplp.server.internal.tables.ClockMark;
import org.junit.jupiter.api.Test;

class SiteDatesTest {
  private static final Instant NOON = Instant.parse("2026-06-10T12:00:00Z");

  private final SiteDates dates =
      new SiteDates(
          List.of(new ClockMark(100, NOON, 1), new ClockMark(200, NOON.plusSeconds(5000), 10)));

  @Test
  void eachTimeHasTheDateOfTheRunThatReachedIt() {
    assertEquals(Optional.empty(), dates.dateOf(100));
    assertEquals(Optional.of(NOON.plusSeconds(100)), dates.dateOf(200));
    assertEquals(Optional.of(NOON.plusSeconds(5001)), dates.dateOf(210));
    assertEquals(Optional.empty(), dates.dateOf(1e300));
    assertEquals(210, dates.timeOf(NOON.plusSeconds(5001)));
  }

  @Test
  void aMachineThatHasSleptMovesOnlyTheLaterDates() {
    dates.addIfDrifted(new ClockMark(300, NOON.plusMillis(5_010_900), 10));
    assertEquals(Optional.of(NOON.plusSeconds(5020)), dates.dateOf(400));
    dates.addIfDrifted(new ClockMark(400, NOON.plusSeconds(9000), 10));
    assertEquals(Optional.of(NOON.plusSeconds(5020)), dates.dateOf(400));
    assertEquals(Optional.of(NOON.plusSeconds(9010)), dates.dateOf(500));
  }
}
