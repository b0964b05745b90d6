package org.cplp.dispatch.internal.station;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.junit.jupiter.api.Test;

/**
 * It is time 0. Every robot may come 10 s early, and a turn takes 20 s unless a test says
 * otherwise.
 */
class NextTurnTest {
  private record Ranked(int number, double rank) implements WaitingTask {
    @Override
    public Task task() {
      return Job.through(0, 0);
    }

    @Override
    public double released() {
      return 0;
    }

    @Override
    public boolean isWaiting() {
      return true;
    }

    @Override
    public boolean isBlocked() {
      return false;
    }

    @Override
    public boolean isCarried() {
      return false;
    }

    @Override
    public int boundAgent() {
      return -1;
    }

    @Override
    public List<Stop> stopsLeft() {
      return task().stops();
    }

    @Override
    public List<Double> stopTimes() {
      return List.of();
    }

    @Override
    public double completionTime() {
      return Double.POSITIVE_INFINITY;
    }
  }

  private final Timetable timetable = new Timetable();
  private final List<Trip> trips = new ArrayList<>();

  @Test
  void ofEqualTasksTheNearestGoesToAFreeStation() {
    add(0, 30, 20);
    add(0, 12, 20);
    assertNext(1, -10);
  }

  @Test
  void aHigherTaskGoesFirstThoughItComesLater() {
    add(-120, 30, 20);
    add(0, 12, 20);
    assertNext(0, -10);
  }

  @Test
  void theHighestIsSentInTimeForTheNextTurn() {
    timetable.take(0, 100);
    add(0, 30, 20);
    add(1, 5, 20);
    assertNext(0, 100 - 30 - 10);
  }

  @Test
  void aFarTaskThatIsSecondHurriesTheFirst() {
    timetable.take(0, 100);
    add(0, 5, 20);
    add(1, 70, 20);
    assertNext(0, 120 - 70 - 10);
  }

  @Test
  void aShortStopFillsAGapThatTheHighestCannotUse() {
    timetable.take(20, 100);
    add(-500, 5, 20);
    add(0, 5, 10);
    assertNext(1, -10);
  }

  private void add(double rank, double arrival, double seconds) {
    trips.add(new Trip(new Ranked(trips.size(), rank), arrival, seconds, 10));
  }

  private void assertNext(int number, double delay) {
    NextTurn next = NextTurn.of(trips, timetable);
    assertEquals(number, next.trip().task().number());
    assertEquals(delay, next.delay());
  }
}
