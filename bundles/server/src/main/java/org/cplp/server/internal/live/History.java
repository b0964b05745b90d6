package org.cplp.server.internal.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Maps;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** The retained history of one map, in the two file formats. */
public record History(Instance instance, Plan plan) {
  /** Returns nothing if no history is kept for a map of that number. */
  public static Optional<History> read(Sql sql, LiveSite live, int number) {
    Optional<Maps.Row> map =
        Maps.all(sql).stream().filter(row -> row.number() == number).findFirst();
    if (map.isEmpty()) {
      return Optional.empty();
    }
    Optional<Maps.Row> next =
        Maps.all(sql).stream().filter(row -> row.number() == number + 1).findFirst();
    Instance site =
        next.isEmpty() ? live.map() : live.files().read(Maps.text(sql, number).orElseThrow());
    double since = map.get().since();
    double until = next.map(Maps.Row::since).orElse(Double.POSITIVE_INFINITY);
    List<Agents.Row> robots =
        Agents.all(sql, 0, since, until).stream()
            .takeWhile(robot -> !robot.path().isEmpty())
            .toList();
    List<Agent> agents =
        StoredSite.agents(
            sql, robots, Math.max(since, SiteValues.number(sql, SiteValues.HISTORY_FROM)));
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
      if (agent.joins() > 0 || robot.leaves() < Double.POSITIVE_INFINITY) {
        presence.put(
            robot.number(), new Plan.Span(agent.joins(), Math.max(agent.joins(), robot.leaves())));
      }
    }

    // A job may since have been pinned to a robot that joined later.
    ApiJson names = new ApiJson(live.apiJson().formats(), site.roadmap(), live.apiJson().agents());
    List<Task> tasks = new ArrayList<>();
    List<TaskState> states = new ArrayList<>();
    List<TaskRow> rows = new ArrayList<>();
    for (TaskRow row :
        Tasks.unfinishedAt(sql, since, next.map(Maps.Row::firstTask).orElse(Integer.MAX_VALUE))) {
      int before = (int) row.state().stopTimes().stream().filter(time -> time < since).count();
      Task task = names.read(row);
      if (before < task.stops().size()) {
        rows.add(row);
        tasks.add(task instanceof Job job ? partFrom(job, before, agents.size()) : task);
        states.add(partOf(row, before, until));
      }
    }
    return Optional.of(
        new History(
            new Instance(site.roadmap(), site.fleet(), agents, withKnownPredecessors(rows, tasks)),
            new Plan(site.fleet(), paths, states, presence)));
  }

  /** The stops that were served on an earlier map belong to that one's history. */
  private static Job partFrom(Job job, int stop, int agentCount) {
    return new Job(
        job.id(),
        job.release(),
        job.stops().subList(stop, job.stops().size()),
        job.agent().orElse(0) < agentCount ? job.agent() : OptionalInt.empty(),
        job.priority(),
        job.deadline(),
        job.after(),
        job.types(),
        job.load());
  }

  private static TaskState partOf(TaskRow row, int stop, double until) {
    TaskState state = row.state();
    List<Double> times =
        state.stopTimes().stream().skip(stop).filter(time -> time < until).toList();
    if (row.finished() < until || until == Double.POSITIVE_INFINITY) {
      return new TaskState(state.status(), state.agent(), times, state.reason());
    }
    return new TaskState(
        TaskState.Status.OPEN,
        times.isEmpty() ? OptionalInt.empty() : state.agent(),
        times,
        "the map was changed");
  }

  /** Leaves out the predecessors that retention has dropped, or that belong to an earlier map. */
  private static List<Task> withKnownPredecessors(List<TaskRow> rows, List<Task> tasks) {
    Set<String> named =
        tasks.stream().flatMap(task -> task.after().stream()).collect(Collectors.toSet());
    Set<String> ids = rows.stream().map(TaskRow::id).collect(Collectors.toSet());
    List<Task> retained = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Task task =
          named.contains(rows.get(i).id())
              ? StoredSite.withStoredId(tasks.get(i), rows.get(i))
              : tasks.get(i);
      retained.add(
          task instanceof Job job
              ? job.withAfter(job.after().stream().filter(ids::contains).toList())
              : task);
    }
    return retained;
  }
}
