package org.cplp.dispatch.internal.station;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TimetableTest {
  private final Timetable timetable = new Timetable();

  @Test
  void aGapMustHoldTheWholeTurn() {
    timetable.take(30, 10);
    timetable.take(10, 10);
    assertEquals(0, timetable.firstGap(0, 10));
    assertEquals(20, timetable.firstGap(1, 10));
    assertEquals(40, timetable.firstGap(1, 10.5));
    assertEquals(45, timetable.firstGap(45, 10));
  }

  @Test
  void aShortTurnInsideALongOneOpensNoGap() {
    timetable.take(0, 100);
    timetable.take(10, 5);
    assertEquals(100, timetable.firstGap(0, 1));
  }

  @Test
  void robotsThatArriveTogetherQueue() {
    assertEquals(5, timetable.takeFirstGap(5, 10));
    assertEquals(15, timetable.takeFirstGap(5, 20));
    assertEquals(35, timetable.takeFirstGap(5, 10));
  }
}
