package org.cplp.simulation.internal.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private static final int WEST = 0;
  private static final int EAST = 1;
  private static final int SOUTH = 2;
  private static final int NORTH = 3;

  /** Two one-way edges, 100 m long, that cross at the origin. */
  private static final Instance CROSSING = crossing();

  private static final List<Waypoint> EASTWARD = path(WEST, 0, EAST, 100);
  private static final List<Waypoint> PARKED = path(SOUTH, 0);

  @Test
  void aCollisionInTheMiddleOfEdgesNamesTheAgentsTimeAndPlace() {
    assertEquals(
        "agents \"a\" at (1, 0) and \"b\" at (0, -1) collide at time 51: they are 1.414214 apart, and need 2",
        judge(EASTWARD, path(SOUTH, 0, SOUTH, 2, NORTH, 102)));
  }

  @Test
  void touchingIsAllowedAndAHairCloserIsNot() {
    double graze = 2 * Math.sqrt(2);
    assertEquals("holds", judge(EASTWARD, path(SOUTH, 0, SOUTH, graze, NORTH, 100 + graze)));
    assertTrue(
        judge(EASTWARD, path(SOUTH, 0, SOUTH, graze - 1e-4, NORTH, 100 + graze - 1e-4))
            .contains("collide"));
  }

  @Test
  void anAgentStaysAtItsLastWaypointForEverUnlessItLeaves() {
    Instance instance =
        new Instance(
            CROSSING.roadmap(),
            CROSSING.fleet(),
            List.of(new Agent("a", WEST), new Agent("b", EAST)),
            List.of());
    List<List<Waypoint>> paths = List.of(path(WEST, 0, WEST, 1e6, EAST, 1e6 + 100), path(EAST, 0));
    assertTrue(
        new GeometricVerifier()
            .violation(instance, new Plan(instance.fleet(), paths, List.of(), Map.of()))
            .orElseThrow()
            .contains("collide"));
    assertEquals(
        Optional.empty(),
        new GeometricVerifier()
            .violation(
                instance,
                new Plan(instance.fleet(), paths, List.of(), Map.of(1, new Plan.Span(0, 500)))));
  }

  @Test
  void motionMustFollowEdgesAtTheirSpeedFromTheStart() {
    assertTrue(judge(List.of(), PARKED).contains("\"a\" does not begin at \"west\" at time 0"));
    assertTrue(judge(path(WEST, 1), PARKED).contains("does not begin"));
    assertTrue(judge(path(WEST, 0, NORTH, 70.7), PARKED).endsWith("there is no such edge"));
    assertTrue(judge(path(WEST, 0, EAST, 99), PARKED).endsWith("that edge takes 100 s"));
    assertTrue(judge(path(WEST, 0, EAST, 101), PARKED).endsWith("that edge takes 100 s"));
    assertTrue(judge(path(WEST, 0, WEST, 5, WEST, 4), PARKED).endsWith("time must run forward"));
  }

  @Test
  void claimsAboutTasksAreHeldAgainstTheWaypoints() {
    Job job = Job.through(0, WEST, EAST);
    assertEquals("holds", judgeTasks(List.of(job), done(0, 0.0, 100.0)));
    assertTrue(judgeTasks(List.of(job), done(0, 0.0, 99.0)).contains("is not at \"east\""));
    assertTrue(
        judgeTasks(List.of(job.withDwell(1)), done(0, 0.0, 100.0))
            .contains("is not at \"west\" from time 0 to 1"));
    assertTrue(
        judgeTasks(List.of(job), done(0, 0.0)).contains("has 2 stops, but the plan serves 1"));
    assertTrue(
        judgeTasks(List.of(job.pinnedTo(1)), done(0, 0.0, 100.0))
            .contains("is pinned to agent \"b\""));
    assertTrue(
        judgeTasks(List.of(Job.through(0, EAST, WEST)), done(0, 100.0, 0.0))
            .contains("before time 100"));
    assertTrue(judgeTasks(List.of(new Visit(WEST, 5)), done(0, 0.0)).contains("before time 5"));
    assertTrue(
        judgeTasks(List.of(new Visit(WEST, 5)), done(0))
            .contains("no agent is at \"west\" at or after time 5"));
    assertEquals("holds", judgeTasks(List.of(new Visit(SOUTH, 5)), done(0)));
    assertTrue(
        judgeTasks(List.of(job, job), done(0, 0.0, 100.0), done(0, 0.0, 100.0))
            .contains("before it has finished task 0"));
    assertTrue(judgeTasks(List.of(job)).contains("the plan has 2 agents and 0 tasks"));
  }

  @Test
  void anAgentServesOneJobAtATimeInWhateverOrderTheyAreListed() {
    List<Task> jobs = List.of(Job.through(0, EAST), Job.through(0, WEST, EAST));
    assertEquals("holds", judgeTasks(jobs, done(0, 100.0), done(0, 0.0, 100.0)));
    TaskState carried =
        new TaskState(TaskState.Status.BLOCKED, OptionalInt.of(0), List.of(0.0), "stuck");
    assertTrue(judgeTasks(jobs, done(0, 100.0), carried).contains("before it has finished task 1"));
    assertEquals("holds", judgeTasks(jobs, done(0, 100.0), TaskState.OPEN));
  }

  @Test
  void anAgentServesNothingBeforeItJoinsOrAfterItLeaves() {
    Instance instance = CROSSING.withTasks(List.of(Job.through(0, SOUTH).withDwell(2)));
    Map<Double, Boolean> holdsFrom = Map.of(9.0, false, 10.0, true, 18.0, true, 19.0, false);
    holdsFrom.forEach(
        (begin, holds) ->
            assertEquals(
                holds,
                new GeometricVerifier()
                    .violation(
                        instance,
                        new Plan(
                            CROSSING.fleet(),
                            List.of(EASTWARD, PARKED),
                            List.of(done(1, begin)),
                            Map.of(1, new Plan.Span(10, 20))))
                    .isEmpty(),
                "from " + begin));
  }

  @Test
  void everyVertexPassedInOneInstantCanBeServed() {
    Roadmap.Builder builder = Roadmap.builder();
    builder.lane(builder.vertex("one", 0, 0), builder.vertex("twin", 0, 0));
    Instance instance =
        new Instance(
            builder.build(),
            new Fleet(1, 1),
            List.of(new Agent("a", 0)),
            List.of(Job.through(5, 0, 1)));
    assertEquals(
        Optional.empty(),
        new GeometricVerifier()
            .violation(
                instance,
                new Plan(
                    instance.fleet(),
                    List.of(path(0, 0, 0, 5, 1, 5)),
                    List.of(done(0, 5.0, 5.0)),
                    Map.of())));
  }

  private static TaskState done(int agent, Double... times) {
    return new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(agent), List.of(times), "");
  }

  private static String judge(List<Waypoint> first, List<Waypoint> second) {
    return new GeometricVerifier()
        .violation(
            CROSSING, new Plan(CROSSING.fleet(), List.of(first, second), List.of(), Map.of()))
        .orElse("holds");
  }

  private static String judgeTasks(List<Task> tasks, TaskState... claims) {
    return new GeometricVerifier()
        .violation(
            CROSSING.withTasks(tasks),
            new Plan(CROSSING.fleet(), List.of(EASTWARD, PARKED), List.of(claims), Map.of()))
        .orElse("holds");
  }

  private static List<Waypoint> path(double... verticesAndTimes) {
    return IntStream.range(0, verticesAndTimes.length / 2)
        .mapToObj(i -> new Waypoint((int) verticesAndTimes[2 * i], verticesAndTimes[2 * i + 1]))
        .toList();
  }

  private static Instance crossing() {
    Roadmap.Builder builder = Roadmap.builder();
    builder
        .edge(builder.vertex("west", -50, 0), builder.vertex("east", 50, 0), 9)
        .edge(builder.vertex("south", 0, -50), builder.vertex("north", 0, 50), 9);
    return new Instance(
        builder.build(),
        new Fleet(1, 1),
        List.of(new Agent("a", WEST), new Agent("b", SOUTH)),
        List.of());
  }
}
