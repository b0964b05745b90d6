package org.cplp.formats.internal.sheet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.NameIndex;
import org.cplp.api.model.Stop;

/** Reads jobs from a spreadsheet's CSV. */
public final class TaskSheet {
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

  private TaskSheet(Source source, Instance site, Sheet sheet, Optional<SheetUpload> upload) {
    this.site = site;
    numbers = new SheetNumbers(sheet, NUMERIC);
    times = new SheetTimes(source, sheet, numbers, upload);
    warnings = new InputWarnings(source::warn);
    site.agents().forEach(agent -> agents.put(agent.name(), agents.size()));
    robotNames = new NameIndex(site.agents().stream().map(Agent::name).toList());
    typeNames = new NameIndex(site.fleet().types().keySet());
  }

  public static List<SheetUpload.Row> read(
      Source source, Instance site, Optional<SheetUpload> upload) {
    HeapLimit.checkTasks(source.text().lines().count());
    Sheet sheet = Sheet.read(source, "pickup", COLUMNS);
    TotalsRows.skip(sheet, site.roadmap(), source);
    TaskSheet reader = new TaskSheet(source, site, sheet, upload);
    sheet.rows().forEach(reader::noteId);
    List<SheetUpload.Row> rows = sheet.rows().stream().map(reader::readJob).toList();
    JobOrder.of(
        rows.stream().map(SheetUpload.Row::job).toList(),
        id -> false,
        index -> "line " + rows.get(index).line());
    reader.times.noteOverdueRows();
    return rows;
  }

  /** A name may itself hold a separator, so the whole cell is tried first. */
  private static List<String> names(Sheet.Row row, String column, Set<String> known) {
    String cell = row.cell(column);
    return known.contains(cell)
        ? List.of(cell)
        : ID_SEPARATOR.splitAsStream(cell).filter(id -> !id.isEmpty()).toList();
  }

  private void noteId(Sheet.Row row) {
    String id = row.cell("id");
    Long earlier = id.isEmpty() ? null : idLines.putIfAbsent(id, row.line());
    if (earlier != null) {
      throw row.invalid("id", "\"" + id + "\" is already used on line " + earlier);
    }
  }

  private SheetUpload.Row readJob(Sheet.Row row) {
    if (!row.cells().containsKey("pickup")) {
      throw row.invalid("pickup", "it is empty; every row needs a pickup");
    }
    List<Stop> stops =
        Stream.of("pickup", "delivery")
            .filter(row.cells()::containsKey)
            .map(column -> row.check(column, () -> Stop.at(site.roadmap(), row.cell(column), 0)))
            .toList();
    SheetTimes.Reading release = times.release(row);
    double dwell = times.duration(row, "dwell");
    double priority = numbers.read(row, "priority", 0);
    SheetTimes.Reading deadline = times.deadline(row, release);
    double overdue = release.isClockTime() ? Math.max(0, -release.seconds()) : 0;
    OptionalInt agent = agent(row);
    try {
      Job job =
          new Job(
                  row.cell("id"),
                  release.seconds() + overdue,
                  stops,
                  agent,
                  priority,
                  deadline.seconds())
              .withDwell(dwell)
              .withAfter(names(row, "after", idLines.keySet()))
              .withTypes(types(row));
      // A deadline that has passed with its release is late, but no slip.
      warnings.checkTimes(() -> "line " + row.line(), job.withDeadline(job.deadline() + overdue));
      Instance.checkTypes(site.fleet(), site.agents(), job);
      return new SheetUpload.Row(row.line(), job, release.time(), deadline.time());
    } catch (InvalidInputException e) {
      throw e.at("line " + row.line());
    }
  }

  private List<String> types(Sheet.Row row) {
    return names(row, "types", site.fleet().types().keySet()).stream()
        .map(type -> typeNames.find(type).orElse(type))
        .toList();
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
