package org.cplp.server.internal.live;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.RobotCondition;
import org.cplp.api.site.Snapshot;
import org.cplp.server.internal.store.AgentTraits;
import org.cplp.server.internal.store.Agents;
import org.cplp.server.internal.store.Closures;
import org.cplp.server.internal.store.Imports;
import org.cplp.server.internal.store.Itineraries;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.TaskRow;
import org.cplp.server.internal.store.Tasks;

/** Converts between what is stored and the API's instances, plans and snapshots. */
public final class StoredSite {
  private StoredSite() {}

  /**
   * Returns a digest of all that stored plans depend on: the vertices, the edges, the floors and
   * the fleet. Chargers, parking and the like are left out, so that a map opens the data that
   * version 1.0 made of it.
   */
  static String digest(Instance instance) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      DoubleConsumer number =
          value -> digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(value + 0.0).array());
      Roadmap roadmap = instance.roadmap();
      DoubleStream.of(instance.fleet().radius(), instance.fleet().speed(), roadmap.vertexCount())
          .forEach(number);
      for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
        DoubleStream.of(roadmap.x(vertex), roadmap.y(vertex), roadmap.name(vertex).length())
            .forEach(number);
        digest.update(roadmap.name(vertex).getBytes(UTF_8));
      }
      for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
        DoubleStream.of(roadmap.source(edge), roadmap.target(edge), roadmap.speedLimit(edge))
            .forEach(number);
      }
      instance
          .fleet()
          .types()
          .forEach(
              (name, type) -> {
                digest.update(name.getBytes(UTF_8));
                DoubleStream.of(
                        type.radius(),
                        type.speed(),
                        type.turnSpeed(),
                        type.battery().map(Battery::range).orElse(0.0),
                        type.battery().map(Battery::chargeSeconds).orElse(0.0))
                    .forEach(number);
                IntStream.range(0, roadmap.edgeCount())
                    .mapToDouble(edge -> roadmap.speedLimit(edge, name))
                    .forEach(number);
              });
      if (roadmap.facilities().floors().size() > 1) {
        IntStream.range(0, roadmap.vertexCount())
            .map(roadmap.facilities()::floor)
            .asDoubleStream()
            .forEach(number);
        roadmap.facilities().lifts().stream().mapToDouble(Lift::secondsPerFloor).forEach(number);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Stores the instance's robots and tasks in a new database. */
  static void seed(
      Sql sql, Instance instance, InternalFormats formats, Optional<LiveService.Robots> robots) {
    SiteValues.set(sql, SiteValues.ROBOTS, kindOf(robots));
    SiteValues.set(sql, SiteValues.SITE, HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
    for (int number = 0; number < instance.agents().size(); number++) {
      Agent agent = instance.agents().get(number);
      if (agent.joins() > 0) {
        throw new InvalidInputException(
            "a new site cannot begin with robot \""
                + agent.name()
                + "\", which joins after time 0");
      }
      Agents.insert(sql, number, agent);
      if (robots.filter(driven -> !driven.simulated()).isPresent()) {
        // Where a real robot is, only it can say.
        Itineraries.put(
            sql,
            number,
            new Itinerary(0, agent.start(), false, List.of(), List.of(), "it has never reported"));
      }
    }

    Set<String> given = instance.tasks().stream().map(Task::id).collect(Collectors.toSet());
    Imports imports = new Imports();
    for (int number = 0; number < instance.tasks().size(); number++) {
      Task task = instance.tasks().get(number);
      String id = task.id().isEmpty() ? Tasks.freeId(sql, number, given) : task.id();
      String body = formats.writeTask(task, instance.roadmap(), instance.agents());
      Tasks.insert(sql, new TaskRow(number, id, body, true, TaskState.OPEN));
      Imports.add(sql, imports.keyOfNext(task, body), body);
    }
  }

  /**
   * Refuses to carry on with robots of another kind, which the stored plans would not be safe for.
   */
  static void checkRobots(Sql sql, LiveService.Options options) {
    String stored = SiteValues.text(sql, SiteValues.ROBOTS);
    if (!stored.equals(kindOf(options.robots()))) {
      throw new InvalidInputException(
          options.data()
              + ": it holds the history of "
              + stored
              + " robots, not of "
              + kindOf(options.robots())
              + " ones; give --broker or --delay as before, or choose another --data folder");
    }
  }

  private static String kindOf(Optional<LiveService.Robots> robots) {
    return robots.map(driven -> driven.simulated() ? "delayed" : "real").orElse("punctual");
  }

  /**
   * Returns the robots as agents that appear, where their paths begin, no earlier than the time.
   */
  static List<Agent> agents(Sql sql, List<Agents.Row> robots, double from) {
    return robots.stream()
        .map(
            robot ->
                AgentTraits.addTo(
                    sql,
                    robot.number(),
                    new Agent(
                        robot.name(), robot.path().get(0).vertex(), Math.max(from, robot.joins())),
                    from <= robot.joins()))
        .toList();
  }

  static Snapshot snapshot(
      Sql sql, ApiJson apiJson, List<Agents.Row> robots, boolean byPrecedence) {
    return new Snapshot(
        SiteValues.number(sql, SiteValues.TIME),
        // What was driven is over, and may hold a jump where a robot was carried.
        robots.stream()
            .map(Agents.Row::path)
            .map(path -> path.subList(byPrecedence ? path.size() - 1 : 0, path.size()))
            .toList(),
        robots.stream()
            .filter(robot -> robot.leaves() < POSITIVE_INFINITY)
            .collect(Collectors.toMap(Agents.Row::number, Agents.Row::leaves)),
        Closures.all(sql),
        Tasks.unfinished(sql, -1).stream()
            .map(
                row ->
                    new Snapshot.Unfinished(
                        row.number(), withStoredId(apiJson.read(row), row), row.state()))
            .toList(),
        Tasks.nextNumber(sql),
        Itineraries.all(sql),
        Tasks.cancelledIds(sql),
        conditions(sql, robots));
  }

  public static Map<Integer, RobotCondition> conditions(Sql sql, List<Agents.Row> robots) {
    Map<Integer, RobotCondition> conditions = new TreeMap<>();
    robots.forEach(
        robot ->
            AgentTraits.latest(sql, robot.number())
                .ifPresent(condition -> conditions.put(robot.number(), condition)));
    return conditions;
  }

  /** A job that came without an id has been given one, by which others may come after it. */
  static Task withStoredId(Task task, TaskRow row) {
    return task instanceof Job job ? job.withId(row.id()) : task;
  }

  /** Leaves out the predecessors that retention has dropped. */
  private static List<Task> retainedTasks(List<TaskRow> rows, ApiJson apiJson) {
    List<Task> tasks = rows.stream().map(apiJson::read).toList();
    Set<String> named =
        tasks.stream().flatMap(task -> task.after().stream()).collect(Collectors.toSet());
    Map<String, Integer> numbers =
        rows.stream().collect(Collectors.toMap(TaskRow::id, TaskRow::number));
    List<Task> retained = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Task task =
          named.contains(rows.get(i).id()) ? withStoredId(tasks.get(i), rows.get(i)) : tasks.get(i);
      retained.add(
          task instanceof Job job
              ? job.withAfter(job.after().stream().filter(numbers::containsKey).toList())
              : task);
    }
    return retained;
  }

  /** All retained history, in the two file formats. */
  public record History(Instance instance, Plan plan) {}

  public static History history(Sql sql, ApiJson apiJson, Fleet fleet) {
    List<Agents.Row> robots = Agents.all(sql, 0);
    List<Agent> agents = agents(sql, robots, SiteValues.number(sql, SiteValues.HISTORY_FROM));
    List<TaskRow> tasks = Tasks.page(sql, "", -1, -1, -1);
    List<List<Waypoint>> paths = new ArrayList<>();
    Map<Integer, Plan.Span> presence = new HashMap<>();
    for (Agents.Row robot : robots) {
      Agent agent = agents.get(robot.number());
      paths.add(
          Stream.concat(
                  robot.path().get(0).time() > 0
                      ? Stream.of(new Waypoint(agent.start(), 0))
                      : Stream.empty(),
                  robot.path().stream())
              .toList());
      if (agent.joins() > 0 || robot.leaves() < POSITIVE_INFINITY) {
        presence.put(
            robot.number(), new Plan.Span(agent.joins(), Math.max(agent.joins(), robot.leaves())));
      }
    }
    return new History(
        new Instance(apiJson.roadmap(), fleet, agents, retainedTasks(tasks, apiJson)),
        new Plan(fleet, paths, tasks.stream().map(TaskRow::state).toList(), presence));
  }
}
