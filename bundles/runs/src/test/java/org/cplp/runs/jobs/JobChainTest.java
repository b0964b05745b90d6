package org.cplp.runs.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** Jobs that come after others. */
class JobChainTest {
  private final Sketch sketch = new Sketch().room(0, 0, 5, 1).agent(0, 0).agent(5, 1);

  @Test
  void aJobIsReleasedWhenAllBeforeItAreComplete() {
    sketch
        .task(job("near", 1, 0))
        .task(job("far", 5, 0).withDwell(10))
        .task(job("last", 1, 0).withAfter(List.of("near", "far")));
    Run run = Runs.complete(sketch);
    assertEquals(13.25 + 0.25, Runs.served(run, 2), 1e-6);
    assertEquals(13.25, run.summary().serviceMax(), 1e-6, "a job's wait counts from its release");
  }

  @Test
  void itsOwnReleaseCountsIfThatIsLater() {
    sketch
        .task(job("first", 1, 0))
        .task(job("last", 1, 0).withRelease(50).withAfter(List.of("first")));
    assertEquals(50.25, Runs.served(Runs.complete(sketch), 1), 1e-6);
  }

  @Test
  void aBlockedJobBlocksTheWholeChainWithItsName() {
    sketch
        .lane(8, 8, 9, 8)
        .task(job("island", 8, 8))
        .task(job("second", 1, 0).withAfter(List.of("island")))
        .task(job("third", 2, 0).withAfter(List.of("second")));
    List<TaskState> states = Runs.run(sketch.build(), Runs.DEFAULT).plan().tasks();
    states.forEach(state -> assertEquals(TaskState.Status.BLOCKED, state.status()));
    assertTrue(states.get(1).reason().contains("island"), states.get(1).reason());
  }

  @Test
  void aCancelledJobBlocksThoseAfterIt() {
    Instance instance =
        sketch
            .task(job("first", 1, 0).withRelease(50))
            .task(job("last", 1, 0).withAfter(List.of("first")))
            .build();
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT);
      History history = new History(instance, site);
      site.advanceTo(1);
      site.cancel(0);
      History.finish(site);
      assertEquals(TaskState.Status.BLOCKED, history.state(1).status());
      assertTrue(history.state(1).reason().contains("cancelled"), history.state(1).reason());
    }
  }

  @Test
  void aCycleAndAnUnknownIdAreRefused() {
    Instance empty = sketch.build();
    assertThrows(
        InvalidInputException.class,
        () ->
            empty.withTasks(
                List.of(
                    job("a", 1, 0).withAfter(List.of("b")),
                    job("b", 1, 0).withAfter(List.of("a")))));
    assertThrows(
        InvalidInputException.class,
        () -> empty.withTasks(List.of(job("a", 1, 0).withAfter(List.of("nothing")))));
  }

  @Test
  void theVerifierRefusesAJobServedBeforeTheOneItComesAfter() {
    Instance unordered =
        sketch.task(job("near", 1, 0)).task(job("far", 5, 0).withDwell(10)).build();
    Instance ordered =
        unordered.withTasks(
            List.of(job("near", 1, 0).withAfter(List.of("far")), unordered.tasks().get(1)));
    assertTrue(
        new GeometricVerifier()
            .violation(ordered, Runs.complete(unordered, Runs.DEFAULT).plan())
            .isPresent());
  }

  private Job job(String id, int x, int y) {
    return Job.through(0, sketch.at(x, y)).withId(id);
  }
}
