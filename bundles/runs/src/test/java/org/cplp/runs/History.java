package org.cplp.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** Records a site that a test drives by hand. */
public final class History implements SiteListener {
  private final Instance instance;
  private final List<List<Waypoint>> paths = new ArrayList<>();
  private final Map<Integer, TaskState> states = new HashMap<>();
  public final AtomicInteger discardedCalls = new AtomicInteger();

  public History(Instance instance, Site site) {
    this.instance = instance;
    instance
        .agents()
        .forEach(agent -> paths.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
    site.addListener(this);
  }

  @Override
  public synchronized void planExtended(int agent, List<Waypoint> waypoints) {
    paths.get(agent).addAll(waypoints);
  }

  @Override
  public synchronized void taskChanged(int task, TaskState state) {
    states.put(task, state);
  }

  @Override
  public void callEnded(double seconds, boolean discarded) {
    discardedCalls.addAndGet(discarded ? 1 : 0);
  }

  public synchronized TaskState state(int task) {
    return states.getOrDefault(task, TaskState.OPEN);
  }

  public synchronized Plan plan() {
    return new Plan(
        instance.fleet(),
        paths,
        IntStream.range(0, instance.tasks().size()).mapToObj(this::state).toList(),
        Map.of());
  }

  public boolean isComplete() {
    return plan().tasks().stream().allMatch(task -> task.status() == TaskState.Status.COMPLETED);
  }

  public void assertCompleteAndValid() {
    assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, plan()));
    assertTrue(isComplete(), "not every task is completed");
  }

  public static void finish(Site site) {
    while (!site.status().settled()) {
      site.advanceTo(site.status().nextEvent());
    }
  }
}
