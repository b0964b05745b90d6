package org.cplp.server.internal.convert;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.site.RobotCondition;
import org.cplp.api.site.Snapshot;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.AgentTraits;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Closures;
import org.cplp.server.internal.tables.Imports;
import org.cplp.server.internal.tables.ItineraryTable;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** Converts between what is stored and the API's instances, plans and snapshots. */
public final class StoredSite {
  private StoredSite() {}

  /** Stores the instance's robots and tasks in a new database. */
  public static void seed(
      Sql sql, Instance instance, InternalFormats formats, Optional<LiveService.Robots> robots) {
    SiteValues.set(sql, SiteValues.ROBOTS, kindOf(robots));
    SiteValues.set(sql, SiteValues.MAP, Digests.ofGeometry(instance));
    SiteValues.setNewSiteId(sql);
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
        ItineraryTable.put(
            sql,
            number,
            new Itinerary(0, agent.start(), false, List.of(), List.of(), "it has never reported"));
      }
    }

    Set<String> given = instance.tasks().stream().map(Task::id).collect(Collectors.toSet());
    ImportKeys keys = new ImportKeys();
    for (int number = 0; number < instance.tasks().size(); number++) {
      Task task = instance.tasks().get(number);
      String id = task.id().isEmpty() ? Tasks.freeId(sql, number, given) : task.id();
      String body = formats.writeTask(task, instance.roadmap(), instance.agents());
      Tasks.insert(sql, new TaskRow(number, id, body, true));
      Imports.add(sql, keys.next(task, body).current(), body);
    }
  }

  /**
   * Refuses to carry on with robots of another kind, which the stored plans would not be safe for.
   */
  public static void checkRobots(Sql sql, LiveService.Options options) {
    String stored = SiteValues.text(sql, SiteValues.ROBOTS);
    if (!stored.equals(kindOf(options.robots()))) {
      throw new InvalidInputException(
          "it holds the history of "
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
  public static List<Agent> agents(Sql sql, List<Agents.Row> robots, double from) {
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

  public static Snapshot snapshot(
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
        ItineraryTable.all(sql),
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
  public static Task withStoredId(Task task, TaskRow row) {
    return task instanceof Job job ? job.withId(row.id()) : task;
  }
}
