package org.cplp.runs.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.SiteListener;

/** Writes what a site reports to a file, so that the heap holds only what the site keeps. */
final class SoakRecord implements SiteListener {
  private static final int WAYPOINT = 0;
  private static final int COMPLETION = 1;

  private final Path file;
  private final DataOutputStream out;

  /** The release of each task that is not complete. */
  private final Map<Integer, Double> open = new HashMap<>();

  private double longestService;
  private int blocks;

  SoakRecord(Path file) throws IOException {
    this.file = file;
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
  }

  void submitted(int task, double release) {
    open.put(task, release);
  }

  int openCount() {
    return open.size();
  }

  double oldestRelease() {
    return open.values().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY);
  }

  double longestService() {
    return longestService;
  }

  /** Returns how often a task was reported as blocked. */
  int blocks() {
    return blocks;
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    waypoints.forEach(at -> write(WAYPOINT, agent, at.vertex(), List.of(at.time())));
  }

  @Override
  public void taskChanged(int task, TaskState state) {
    assertNotNull(open.get(task), () -> "task " + task + " changed after it was complete");
    if (state.status() == TaskState.Status.BLOCKED) {
      assertFalse(state.reason().isEmpty(), "a task is blocked without a reason");
      blocks++;
    } else if (state.status() != TaskState.Status.OPEN) {
      assertEquals(TaskState.Status.COMPLETED, state.status());
      double end = state.stopTimes().get(state.stopTimes().size() - 1);
      longestService = Math.max(longestService, end - open.remove(task));
      write(COMPLETION, state.agent().orElseThrow(), task, state.stopTimes());
    }
  }

  /** Ends the record, and reads it back whole. */
  Plan plan(Instance instance) throws IOException {
    out.close();
    List<List<Waypoint>> paths = new ArrayList<>();
    instance
        .agents()
        .forEach(agent -> paths.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
    TaskState[] states = new TaskState[instance.tasks().size()];
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (int kind = in.read(); kind >= 0; kind = in.read()) {
        int agent = in.readInt();
        int number = in.readInt();
        List<Double> times = new ArrayList<>();
        for (int left = in.read(); left > 0; left--) {
          times.add(in.readDouble());
        }
        if (kind == WAYPOINT) {
          paths.get(agent).add(new Waypoint(number, times.get(0)));
        } else {
          states[number] =
              new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(agent), times, "");
        }
      }
    }
    return new Plan(instance.fleet(), paths, Arrays.asList(states), Map.of());
  }

  private void write(int kind, int agent, int number, List<Double> times) {
    try {
      out.write(kind);
      out.writeInt(agent);
      out.writeInt(number);
      out.write(times.size());
      for (double time : times) {
        out.writeDouble(time);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
