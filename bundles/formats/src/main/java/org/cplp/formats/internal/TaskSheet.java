package org.cplp.formats.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.NameIndex;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;

/** Reads jobs from a spreadsheet's CSV. */
final class TaskSheet {
  private static final List<String> COLUMNS =
      List.of(
          "id",
          "release",
          "pickup",
          "delivery",
          "dwell",
          "agent",
          "priority",
          "deadline",
          "after",
          "types");
  private static final Pattern ID_SEPARATOR = Pattern.compile("\\s*[,;|\\n]\\s*");
  private static final List<String> NUMERIC = List.of("release", "dwell", "priority", "deadline");

  private final Instance site;
  private final SheetNumbers numbers;
  private final SheetTimes times;
  private final InputWarnings warnings;
  private final Map<String, Integer> agents = new HashMap<>();
  private final NameIndex robotNames;
  private final NameIndex typeNames;
  private final Map<String, Long> idLines = new HashMap<>();

  private TaskSheet(Source source, Instance site, Sheet sheet) {
    this.site = site;
    numbers = new SheetNumbers(sheet, NUMERIC);
    times = new SheetTimes(source, sheet, numbers);
    warnings = new InputWarnings(source::warn);
    site.agents().forEach(agent -> agents.put(agent.name(), agents.size()));
    robotNames = new NameIndex(site.agents().stream().map(Agent::name).toList());
    typeNames = new NameIndex(site.fleet().types().keySet());
  }

  static List<Task> read(Source source, Instance site) {
    HeapLimit.checkTasks(source.text().lines().count());
    Sheet sheet = Sheet.read(source, "pickup", COLUMNS);
    TaskSheet reader = new TaskSheet(source, site, sheet);
    List<Job> jobs = sheet.rows().stream().map(reader::readJob).toList();
    List<Task> tasks =
        IntStream.range(0, jobs.size())
            .<Task>mapToObj(
                index ->
                    jobs.get(index)
                        .withAfter(
                            names(sheet.rows().get(index), "after", reader.idLines.keySet())))
            .toList();
    JobOrder.of(tasks, id -> false, index -> "line " + sheet.rows().get(index).line());
    return tasks;
  }

  /** A name may itself hold a separator, so the whole cell is tried first. */
  private static List<String> names(Sheet.Row row, String column, Set<String> known) {
    String cell = row.cells().getOrDefault(column, "");
    return known.contains(cell)
        ? List.of(cell)
        : ID_SEPARATOR.splitAsStream(cell).filter(id -> !id.isEmpty()).toList();
  }

  private Job readJob(Sheet.Row row) {
    String id = row.cells().getOrDefault("id", "");
    Long earlier = id.isEmpty() ? null : idLines.putIfAbsent(id, row.line());
    if (earlier != null) {
      throw row.invalid("id", "\"" + id + "\" is already used on line " + earlier);
    }
    if (!row.cells().containsKey("pickup")) {
      throw row.invalid("pickup", "it is empty; every row needs a pickup");
    }
    List<Stop> stops =
        Stream.of("pickup", "delivery")
            .filter(row.cells()::containsKey)
            .map(
                column ->
                    row.check(
                        column,
                        () -> Stop.at(site.roadmap(), row.cells().getOrDefault(column, ""), 0)))
            .toList();
    double release = times.time(row, "release", 0);
    double dwell = times.duration(row, "dwell");
    double priority = numbers.read(row, "priority", 0);
    double deadline = times.time(row, "deadline", POSITIVE_INFINITY);
    OptionalInt agent = agent(row);
    try {
      Job job = new Job(id, release, stops, agent, priority, deadline).withDwell(dwell);
      warnings.checkTimes(() -> "line " + row.line(), job);
      Job typed =
          job.withTypes(
              names(row, "types", site.fleet().types().keySet()).stream()
                  .map(type -> typeNames.find(type).orElse(type))
                  .toList());
      Instance.checkTypes(site.fleet(), site.agents(), typed);
      return typed;
    } catch (InvalidInputException e) {
      throw e.at("line " + row.line());
    }
  }

  private OptionalInt agent(Sheet.Row row) {
    String name = row.cells().get("agent");
    if (name == null) {
      return OptionalInt.empty();
    }
    Integer agent = agents.get(row.check("agent", () -> robotNames.find(name)).orElse(name));
    if (agent == null) {
      throw row.invalid("agent", "unknown agent \"" + name + "\"");
    }
    return OptionalInt.of(agent);
  }
}
