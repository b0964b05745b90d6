package org.cplp.priority.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cplp.api.model.Job;
import org.cplp.api.planning.TaskPriority;
import org.junit.jupiter.api.Test;

class SchemesTest {
  private static final Job JOB = Job.through(100, 0);

  @Test
  void earlierDeadlinesComeFirstAtAnyScaleAndNoDeadlineComesLast() {
    assertDescendingAndBounded(
        new EarliestDeadlineFirst(),
        DoubleStream.of(-1e6, 0, 150, 1900, 2000, 1e5, 1e6, POSITIVE_INFINITY)
            .mapToObj(JOB::withDeadline));
  }

  @Test
  void higherPrioritiesComeFirstAtAnyScale() {
    assertDescendingAndBounded(
        new HighestWeightFirst(),
        DoubleStream.of(1e6, 1000, 16, 15, 0.5, 0, -1, -1e6).mapToObj(JOB::withPriority));
  }

  private static void assertDescendingAndBounded(TaskPriority scheme, Stream<Job> jobs) {
    List<Double> headStarts = jobs.map(job -> scheme.headStart(job, null)).toList();
    assertEquals(
        headStarts.stream().distinct().sorted(Comparator.reverseOrder()).toList(), headStarts);
    assertTrue(headStarts.stream().allMatch(seconds -> Math.abs(seconds) <= HeadStartLimit.LIMIT));
  }
}
