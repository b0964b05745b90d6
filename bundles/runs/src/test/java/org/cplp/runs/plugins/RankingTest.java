package org.cplp.runs.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the priority scheme is asked, and what a change of its mind does. */
class RankingTest {
  private final WiredServices wired = new WiredServices();
  private final Trucks scheme = new Trucks();

  private static final class Trucks implements TaskPriority {
    final Map<String, Integer> asked = new ConcurrentHashMap<>();
    volatile int dock = -1;

    @Override
    public double headStart(Task task, Network network) {
      asked.merge(task.id(), 1, Integer::sum);
      return task.stops().get(0).vertex() == dock ? 3000 : 0;
    }

    @Override
    public long version() {
      return dock;
    }
  }

  @BeforeEach
  void install() {
    wired.plugIn(ServiceKind.PRIORITY, "trucks", scheme);
  }

  @AfterEach
  void close() {
    wired.close();
    assertEquals(List.of(), wired.log());
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "whole-tasks", "paper"})
  void itIsAskedOnceForEachTaskThoughRobotsRunLate(String policy) {
    Instance drawn = Runs.warehouse(6, 40, 10, 1);
    List<Task> jobs = new ArrayList<>();
    drawn.tasks().stream()
        .filter(Job.class::isInstance)
        .forEach(job -> jobs.add(((Job) job).withId("job" + jobs.size())));
    Runs.assertAllCompleted(
        wired.run(
            drawn.withTasks(jobs),
            Runs.DEFAULT.withDelay(1).withService(ServiceKind.DISPATCH, policy)));
    assertEquals(jobs.size(), scheme.asked.size());
    assertEquals(Set.of(1), Set.copyOf(scheme.asked.values()));
  }

  /** The larger queue is ranked again over several calls. */
  @ParameterizedTest
  @CsvSource({"default, 30", "default, 4500", "paper, 30"})
  void aTruckMovesItsJobUpTheQueue(String policy, int queued) {
    Sketch sketch = new Sketch().lane(0, 0, 10, 0).agent(0, 0);
    IntStream.range(0, queued)
        .forEach(
            job ->
                sketch.task(
                    Job.through(0, sketch.at(job % 2, 0)).withDwell(10).withId("job" + job)));
    Instance instance = sketch.task(Job.through(1, sketch.at(10, 0)).withId("truck")).build();
    Site site =
        wired.sites().open(instance, Runs.DEFAULT.withService(ServiceKind.DISPATCH, policy));
    History history = new History(instance, site);
    site.advanceTo(50);
    assertEquals(TaskState.OPEN, history.state(queued));
    scheme.dock = sketch.at(10, 0);
    site.advanceTo(130);
    assertEquals(TaskState.Status.COMPLETED, history.state(queued).status());
    assertEquals(2, scheme.asked.get("truck"));
    site.advanceTo(1000);
    assertTrue(site.status().completed() >= 31, site.status().toString());
  }
}
