package org.cplp.server.internal.host;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.Task;
import org.cplp.server.internal.convert.ImportKeys;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.map.OpenStops;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.Imports;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/**
 * Gives a site that carries on from its data folder the robots and tasks that are new in its files.
 */
public record FileImport(LiveSite live, Consumer<String> warnings, Consumer<String> notes) {
  private static final int MAX_NAMED = 5;

  /** What became of the file's tasks; those left out are listed by the reason. */
  private record Outcome(int taken, Map<String, List<String>> leftOut) {}

  public void takeWhatIsNew(Instance file) {
    file.agents().stream()
        .filter(agent -> !isKnown(agent.name()) && !live.hasRealRobots())
        .forEach(agent -> addRobot(agent, file.roadmap().name(agent.start())));
    Outcome outcome = live.writer().write(transaction -> addTasks(transaction, file));
    if (outcome.taken() > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "took %d new tasks from the file; their times count on the site's clock, which is at %.0f s",
              outcome.taken(),
              live.clock().getAsDouble()));
    }
    outcome
        .leftOut()
        .forEach(
            (reason, tasks) ->
                warnings.accept(
                    "not taken from the file: "
                        + String.join(", ", tasks.subList(0, Math.min(MAX_NAMED, tasks.size())))
                        + (tasks.size() > MAX_NAMED
                            ? " and " + (tasks.size() - MAX_NAMED) + " more"
                            : "")
                        + ". "
                        + reason));
  }

  private void addRobot(Agent agent, String start) {
    try {
      // The site's map may have been edited since the file's was written.
      int vertex = live.map().roadmap().vertexNamed(start);
      if (vertex < 0) {
        throw new InvalidInputException("the site's map no longer has \"" + start + '"');
      }
      live.change(
          site ->
              site.addAgent(
                  new Agent(
                      agent.name(),
                      vertex,
                      agent.joins(),
                      agent.type(),
                      agent.heading(),
                      agent.charge())));
      notes.accept("took the new robot \"" + agent.name() + "\" from the file");
    } catch (InvalidInputException e) {
      warnings.accept(
          "not taken from the file: robot \"" + agent.name() + "\", because " + e.getMessage());
    }
  }

  private Outcome addTasks(Transaction transaction, Instance file) {
    Sql sql = transaction.sql();
    boolean unsure = SiteValues.number(sql, SiteValues.IMPORTS_UNKNOWN) > 0;
    Set<String> ids = file.tasks().stream().map(Task::id).collect(Collectors.toSet());
    ImportKeys keys = new ImportKeys();
    Map<String, List<String>> leftOut = new LinkedHashMap<>();
    int taken = 0;
    Set<String> refused = new HashSet<>();
    for (int index : JobOrder.of(file.tasks(), id -> false, at -> "task " + at)) {
      Task task = file.tasks().get(index);
      String body = live.apiJson().formats().writeTask(task, file.roadmap(), file.agents());
      ImportKeys.Key key = keys.next(task, body);
      Optional<String> before =
          key.importedBody(sql).or(() -> Tasks.withId(sql, task.id()).map(TaskRow::body));
      String reason = "";
      if (before.isPresent()) {
        if (!TaskBodies.areAlike(before.get(), body)) {
          reason = "The id is in use for other content; give the task a new id";
        } else {
          // Under today's key, the task is still known once its station has been moved.
          Imports.add(sql, key.current(), body);
        }
      } else if (unsure) {
        Imports.add(sql, key.current(), body);
        reason =
            "Version 1.0 may have done and dropped them; submit those that are new by POST /api/tasks";
      } else if (task.agent().stream()
          .anyMatch(agent -> !isKnown(file.agents().get(agent).name()))) {
        reason = "They are pinned to a robot that the site does not have";
      } else if (!task.types().isEmpty()
          && task.agent().stream()
              .anyMatch(
                  agent ->
                      live.apiJson().agents().stream()
                          .anyMatch(
                              own ->
                                  own.name().equals(file.agents().get(agent).name())
                                      && !task.types().contains(own.type())))) {
        reason = "They are pinned to a robot that has another type at this site";
      } else if (task.stops().stream()
              .anyMatch(
                  stop -> live.map().roadmap().vertexNamed(stop.placeName(file.roadmap())) < 0)
          || !live.map().fleet().types().keySet().containsAll(task.types())) {
        reason = "They name a place or a type that the site's map no longer has";
      } else if (task.after().stream().anyMatch(refused::contains)) {
        reason = "They come after a job that was not taken";
      } else {
        Imports.add(sql, key.current(), body);
        addTask(transaction, task.id(), body, ids);
        taken++;
      }
      if (!reason.isEmpty()) {
        refused.add(task.id());
        leftOut
            .computeIfAbsent(reason, absent -> new ArrayList<>())
            .add(task.id().isEmpty() ? "task " + index : '"' + task.id() + '"');
      }
    }
    SiteValues.set(sql, SiteValues.IMPORTS_UNKNOWN, false);
    return new Outcome(taken, leftOut);
  }

  private void addTask(Transaction transaction, String id, String body, Set<String> reservedIds) {
    int number = Tasks.nextNumber(transaction.sql());
    String given = id.isEmpty() ? Tasks.freeId(transaction.sql(), number, reservedIds) : id;
    TaskRow row =
        new OpenStops(List.of())
            .onMap(new TaskRow(number, given, body, true), live.map().roadmap());
    live.submissions().insert(transaction, row, live.apiJson().read(row));
  }

  private boolean isKnown(String robot) {
    return live.apiJson().agentNamed(robot) >= 0;
  }
}
