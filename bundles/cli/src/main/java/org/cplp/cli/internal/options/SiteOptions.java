package org.cplp.cli.internal.options;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.cli.internal.context.CommandContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that put robots and tasks on a map. */
public final class SiteOptions {
  /** The paper's rate, in tasks per robot and second. */
  private static final double RATE = 0.05;

  private static final int VERTICES_PER_AGENT = 25;
  private static final int MAX_DEFAULT_AGENTS = 50;
  private static final int DEFAULT_TASKS_PER_AGENT = 10;

  @Mixin private InputOptions input = new InputOptions();

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "Place this many robots at random; of a scenario, take the first N.")
  private @Nullable Integer agents;

  @Option(
      names = "--tasks",
      paramLabel = "M",
      description = "Draw this many tasks, in place of the file's.")
  private @Nullable Integer tasks;

  @Option(
      names = "--jobs",
      paramLabel = "SHARE",
      description = "Share of pickup-and-delivery jobs among the tasks drawn, 0 to 1 (default: 0).")
  private double jobShare;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Time over which they are released (default: 20 s per task and robot).")
  private @Nullable Double duration;

  @Option(
      names = "--task-file",
      paramLabel = "CSV",
      description = "Read jobs from a spreadsheet, in place of the file's.")
  private @Nullable Path taskFile;

  @Option(
      names = "--start-time",
      paramLabel = "TIME",
      description = "The clock time that is time 0 in the task file (default: its first release).")
  private @Nullable String startTime;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "The zone of clock times in task lists, and of the dates that serve writes, as in Europe/Berlin.")
  private @Nullable String timeZone;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2026 in the task file has the day or the month first.")
  private @Nullable String dateOrder;

  private boolean commandUsesZone;

  /** Returns the zone that was given, or else this machine's. Call it before the site is read. */
  public ZoneId timeZone() {
    commandUsesZone = true;
    return timeZone == null ? ZoneId.systemDefault() : ReadOptions.zoneNamed(timeZone);
  }

  public boolean isStrict() {
    return input.isStrict();
  }

  /** Returns the files that will be read. */
  public List<Path> inputs(Path file) {
    return Stream.of(Stream.of(file), Stream.ofNullable(taskFile), input.otherFiles())
        .flatMap(files -> files)
        .toList();
  }

  /** Reads the file, and adds only what the options ask for. */
  public Instance read(CommandContext cli, Path file, long seed) {
    return populate(cli, readFile(cli, file), seed, agents, tasks);
  }

  /** Like {@link #read}, but makes up a fleet and its work where a bare map has neither. */
  public Instance readToRun(CommandContext cli, Path file, long seed) {
    Instance map = readFile(cli, file);
    if (!map.agents().isEmpty() || !map.tasks().isEmpty() || map.roadmap().edgeCount() == 0) {
      return populate(cli, map, seed, agents, tasks);
    }
    long places =
        map.roadmap().largestZone().stream()
            .filter(vertex -> !map.roadmap().isBend(vertex))
            .count();
    int fleet =
        Objects.requireNonNullElse(
            agents, (int) Math.min(MAX_DEFAULT_AGENTS, 1 + places / VERTICES_PER_AGENT));
    Integer work =
        tasks == null && taskFile == null
            ? Integer.valueOf(DEFAULT_TASKS_PER_AGENT * fleet)
            : tasks;
    if (agents == null || !Objects.equals(work, tasks)) {
      cli.warn(
          file
              + ": it has no robots or tasks, so this run uses --agents "
              + fleet
              + (work == null ? "" : " --tasks " + work));
    }
    return populate(cli, map, seed, fleet, work);
  }

  /** Returns how the map is read, for a later one that is to be read alike. */
  public ReadOptions mapOptions(CommandContext cli) {
    return input.toReadOptions(cli);
  }

  private Instance readFile(CommandContext cli, Path file) {
    if (tasks != null && taskFile != null) {
      throw new InvalidInputException("give --tasks or --task-file, not both");
    }
    if ((startTime != null || dateOrder != null) && taskFile == null) {
      throw new InvalidInputException(
          (startTime != null ? "--start-time" : "--date-order") + " needs --task-file");
    }
    if (timeZone != null && taskFile == null && !commandUsesZone) {
      throw new InvalidInputException("--time-zone needs --task-file");
    }
    return input.read(cli, file, input.toReadOptions(cli).with(ReadOptions.AGENTS, agents));
  }

  private Instance populate(
      CommandContext cli,
      Instance map,
      long seed,
      @Nullable Integer agentCount,
      @Nullable Integer taskCount) {
    boolean newAgents = agentCount != null && agentCount != map.agents().size();
    Instance site = map;
    if (newAgents || taskCount != null) {
      int fleet = Objects.requireNonNullElse(agentCount, map.agents().size());
      int count = Objects.requireNonNullElse(taskCount, 0);
      double span =
          Objects.requireNonNullElse(duration, Math.max(0, count) / (RATE * Math.max(1, fleet)));
      Workload workload = new Workload(newAgents ? fleet : 0, count, span, jobShare, 0);
      Generator generator = cli.service(Generator.class);
      Instance drawn =
          newAgents
              ? generator.populate(map.roadmap(), map.fleet(), workload, seed)
              : generator.withDrawnTasks(map, workload, seed);
      List<Task> kept = taskCount == null && taskFile == null ? map.tasks() : drawn.tasks();
      if (newAgents && kept.stream().anyMatch(task -> task.agent().isPresent())) {
        throw new InvalidInputException(
            "--agents would replace robots that the file's jobs are pinned to; give --tasks or --task-file too");
      }
      site = (newAgents ? drawn : map).withTasks(kept);
    }
    return taskFile == null
        ? site
        : site.withTasks(
            cli.service(Formats.class)
                .readTasks(
                    taskFile,
                    site,
                    input
                        .toReadOptions(cli)
                        .with(ReadOptions.START_TIME, startTime)
                        .with(ReadOptions.TIME_ZONE, timeZone)
                        .with(ReadOptions.DATE_ORDER, dateOrder)));
  }
}
