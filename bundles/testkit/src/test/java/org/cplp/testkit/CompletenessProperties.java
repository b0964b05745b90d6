package org.cplp.testkit;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.simulation.Run;

/** Whatever moving one robot at a time can achieve on a small roadmap, the planner achieves. */
class CompletenessProperties {
  @Property(tries = 1500, seed = "11")
  void aTaskIsCompletedWheneverAnExhaustiveSearchCanCompleteIt(@ForAll long seed) {
    Instance instance = smallSite(new Random(seed), 1);
    TaskState state = Runs.run(instance, Runs.DEFAULT).plan().tasks().get(0);
    if (isFeasible(instance, instance.tasks().get(0))) {
      assertEquals(TaskState.Status.COMPLETED, state.status(), state.reason());
    } else if (state.status() != TaskState.Status.COMPLETED) {
      // Robots that move together can do a little more, such as turn a full ring.
      assertTrue(state.reason().startsWith("proved"), state.reason());
    }
  }

  @Property(tries = 200, seed = "12")
  void whatIsLeftOfManyTasksCannotBeDoneFromWhereTheFleetEnds(@ForAll long seed) {
    Instance instance = smallSite(new Random(seed), 8);
    Run run = Runs.run(instance, Runs.DEFAULT);
    List<Agent> ends =
        IntStream.range(0, instance.agents().size())
            .mapToObj(agent -> new Agent("r" + agent, Runs.lastVertex(run, agent)))
            .toList();
    Instance after = new Instance(instance.roadmap(), instance.fleet(), ends, List.of());
    for (int task = 0; task < instance.tasks().size(); task++) {
      assertTrue(
          run.plan().tasks().get(task).status() == TaskState.Status.COMPLETED
              || !isFeasible(after, instance.tasks().get(task)),
          "task " + task);
    }
  }

  /** A tree or a ring with a few chords; some edges are one-way, some shorter than a robot. */
  static Instance smallSite(Random random, int taskCount) {
    int size = 5 + random.nextInt(9);
    boolean ring = random.nextInt(3) == 0;
    double oneWayShare = random.nextBoolean() ? 0 : 0.3;
    Roadmap.Builder builder = Roadmap.builder();
    double[][] points = new double[size][2];
    BiConsumer<Integer, Integer> join =
        (from, to) -> {
          if (random.nextDouble() < oneWayShare) {
            builder.edge(from, to, POSITIVE_INFINITY);
          } else {
            builder.lane(from, to);
          }
        };
    for (int vertex = 0; vertex < size; vertex++) {
      int parent =
          ring || vertex == 0
              ? Math.max(0, vertex - 1)
              : Math.max(0, vertex - 1 - random.nextInt(3));
      double angle = ring ? 2 * Math.PI * vertex / size : 4 * random.nextDouble();
      double length = random.nextInt(4) == 0 ? random.nextDouble() : 2 + 3 * random.nextDouble();
      points[vertex] =
          new double[] {
            points[parent][0] + length * Math.cos(angle),
            points[parent][1] + length * Math.sin(angle)
          };
      join.accept(parent, builder.vertex("v" + vertex, points[vertex][0], points[vertex][1]));
    }
    if (ring) {
      join.accept(size - 1, 0);
    }
    for (int chords = random.nextInt(2); chords > 0; chords--) {
      join.accept(random.nextInt(size), random.nextInt(size));
    }
    Roadmap roadmap = builder.build();
    List<Agent> agents = new ArrayList<>();
    for (int tries = 2 + random.nextInt(5); tries > 0; tries--) {
      int start = random.nextInt(size);
      if (agents.stream().allMatch(other -> roadmap.distance(start, other.start()) >= 2)) {
        agents.add(new Agent("r" + agents.size(), start));
      }
    }
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < taskCount; i++) {
      Job job =
          Job.through(3 * i, random.ints(1 + random.nextInt(2), 0, size).toArray())
              .withDwell(random.nextInt(2));
      tasks.add(
          switch (random.nextInt(4)) {
            case 0 -> new Visit(random.nextInt(size), 3 * i);
            case 1 -> job;
            default -> job.pinnedTo(random.nextInt(agents.size()));
          });
    }
    return new Instance(roadmap, new Fleet(1, 1), agents, tasks);
  }

  static boolean isFeasible(Instance instance, Task task) {
    return IntStream.range(0, instance.agents().size())
        .filter(agent -> task.agent().orElse(agent) == agent)
        .anyMatch(agent -> canServe(instance, task, agent));
  }

  /** Breadth-first over every agent's vertex, followed by the number of stops served. */
  private static boolean canServe(Instance instance, Task task, int server) {
    Roadmap roadmap = instance.roadmap();
    int count = instance.agents().size();
    Queue<List<Integer>> open =
        new ArrayDeque<>(
            List.of(
                Stream.concat(instance.agents().stream().map(Agent::start), Stream.of(0))
                    .toList()));
    Set<List<Integer>> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      List<Integer> state = open.remove();
      int served = state.get(count);
      if (served == task.stops().size()) {
        return true;
      }
      BiConsumer<Integer, Integer> change =
          (index, value) -> {
            List<Integer> next = new ArrayList<>(state);
            next.set(index, value);
            if (seen.add(next)) {
              open.add(next);
            }
          };
      if (state.get(server) == task.stops().get(served).vertex()) {
        change.accept(count, served + 1);
      }
      for (int agent = 0; agent < count; agent++) {
        int mover = agent;
        IntStream.range(roadmap.firstEdge(state.get(mover)), roadmap.endEdge(state.get(mover)))
            .filter(
                edge ->
                    IntStream.range(0, count)
                        .noneMatch(
                            other ->
                                other != mover
                                    && Geometry.sweeps(instance, edge, state.get(other))))
            .forEach(edge -> change.accept(mover, roadmap.target(edge)));
      }
    }
    return false;
  }
}
