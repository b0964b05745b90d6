package org.cplp.runs.jobs;

import java.util.stream.IntStream;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.junit.jupiter.api.Test;

/** A simulated run goes on for as long as a job gets further, though none is completed. */
class LongJobTest {
  @Test
  void aRoundOfManyStopsIsFinished() {
    Sketch sketch = new Sketch().lane(0, 0, 12, 0).agent(0, 0);
    int[] stops = IntStream.rangeClosed(1, 12).map(x -> sketch.at(x, 0)).toArray();
    sketch.task(Job.through(0, stops).withDwell(60));

    Runs.complete(sketch);
    Runs.complete(sketch.build(), Runs.DEFAULT.withDelay(0.3));
  }

  @Test
  void oneLegMayOutlastTheRunsPatience() {
    Sketch sketch = new Sketch().cell(100).lane(0, 0, 20, 0).agent(0, 0);
    Job job = Job.through(0, sketch.at(1, 0), sketch.at(20, 0), sketch.at(0, 0));

    Runs.complete(sketch.task(job.withDwell(1500)));
  }

  @Test
  void soMayAllTripsOfAFleetThatIsPlannedInWindows() {
    Sketch sketch = new Sketch().cell(100);
    for (int row = 0; row < 20; row++) {
      sketch.lane(0, row, 15, row).agent(0, row).send(row, 15, row);
    }

    Runs.complete(sketch);
  }
}
