package org.cplp.importers.internal.grid;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Problems of the League of Robot Runners: a grid, the robots' starts, and a list of tasks, each in
 * its own file.
 */
@Component
@ServiceRanking(-10)
public final class LeagueImporter implements Importer {
  private static final List<String> KEYS =
      List.of(
          "mapFile",
          "agentFile",
          "taskFile",
          "teamSize",
          "numTasksReveal",
          "taskAssignmentStrategy",
          "version");
  private static final String TYPE = "runner";

  /** On cells 1 apart, a robot of this radius can follow another round a corner. */
  private static final double RADIUS = 0.35;

  @Override
  public boolean recognises(Source source) {
    return source
        .json()
        .filter(root -> root.get("mapFile").isPresent() && !root.get("graph").isPresent())
        .isPresent();
  }

  @Override
  public Instance read(Source source) {
    Node problem = source.json().orElseThrow();
    new InputWarnings(source::warn).checkKeys(problem, KEYS);
    double radius = source.options().radius().orElse(RADIUS);
    double cell = source.options().positive(ReadOptions.CELL).orElse(radius / RADIUS);
    Grid grid =
        source.readOther(beside(source, problem.get("mapFile")), MovingAiMapImporter::readGrid);
    Instance map =
        grid.toInstance(
            source.options().with(ReadOptions.RADIUS, radius).with(ReadOptions.CELL, cell));
    Function<String, List<int[]>> entries =
        key ->
            source.readOther(
                beside(source, problem.get(key)),
                file -> readEntries(file, grid.width(), map.roadmap()));
    List<int[]> starts = entries.apply("agentFile");
    double team =
        source.options().positive(ReadOptions.AGENTS).orElseGet(problem.get("teamSize")::number);
    if (team < 1 || team != (int) team || team > starts.size()) {
      throw problem
          .get("teamSize")
          .invalid(
              "the team must have from 1 to the "
                  + starts.size()
                  + " robots of the agent file, but has "
                  + team);
    }
    // A quarter turn takes as long as a move, and robots start facing east.
    RobotType type =
        map.fleet()
            .type("")
            .withTurnSpeed(
                source
                    .options()
                    .positive(ReadOptions.TURN_SPEED)
                    .orElse(Math.PI / 2 * map.fleet().speed() / cell));
    List<Agent> agents =
        IntStream.range(0, (int) team)
            .mapToObj(
                agent -> new Agent("r" + agent, starts.get(agent)[0]).withType(TYPE).withHeading(0))
            .toList();
    return new Instance(
        map.roadmap(),
        new Fleet(radius, map.fleet().speed(), Map.of(TYPE, type)),
        agents,
        jobs(source, problem, entries.apply("taskFile"), agents.size()));
  }

  /** Each job comes after the one that stands a whole pool before it in the file. */
  private static List<Task> jobs(Source source, Node problem, List<int[]> entries, int team) {
    Node strategy = problem.get("taskAssignmentStrategy");
    String name = strategy.textOr("greedy");
    if (!name.matches("greedy|roundrobin([-_]fixed)?")) {
      throw strategy.invalid(
          "expected roundrobin, roundrobin_fixed or greedy, but found \"" + name + "\"");
    }
    boolean pinned = name.startsWith("roundrobin");
    double revealed = problem.get("numTasksReveal").numberOr(1);
    if (pinned && revealed > 1) {
      source.warn(
          "numTasksReveal is taken as 1: a robot learns of a goal when it reaches the one before");
    }
    if (!pinned) {
      source.warn(
          "the pool of open tasks is approximated: a task is released when the one a whole pool before it is complete");
    }
    int pool = pinned ? team : (int) Math.max(1, revealed * team);
    HeapLimit.checkTasks(entries.size());
    return IntStream.range(0, entries.size())
        .<Task>mapToObj(
            index -> {
              Job job =
                  Job.through(0, entries.get(index))
                      .withId(String.valueOf(index))
                      .withAfter(index < pool ? List.of() : List.of(String.valueOf(index - pool)));
              return pinned ? job.pinnedTo(index % team) : job;
            })
        .toList();
  }

  /** Reads a count, and then that many lines of locations. A location is row × width + column. */
  private static List<int[]> readEntries(Source file, int width, Roadmap roadmap) {
    List<String> lines = file.text().lines().map(String::strip).toList();
    List<int[]> entries = new ArrayList<>();
    int count = -1;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      String place = "line " + (index + 1) + ": ";
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int[] numbers =
          Stream.of(line.split(",", -1))
              .map(String::strip)
              .filter(word -> !word.isEmpty())
              .mapToInt(word -> word.matches("\\d{1,9}") ? Integer.parseInt(word) : -1)
              .toArray();
      if (numbers.length == 0 || Arrays.stream(numbers).anyMatch(number -> number < 0)) {
        throw new InvalidInputException(place + "expected whole numbers, separated by commas");
      }
      if (count < 0) {
        count = numbers[0];
        continue;
      }
      entries.add(
          Arrays.stream(numbers)
              .map(
                  location -> {
                    int vertex =
                        roadmap.vertexNamed(
                            Grid.name(
                                location % Math.max(1, width), location / Math.max(1, width)));
                    if (vertex < 0) {
                      throw new InvalidInputException(
                          place + "the location " + location + " is not a free cell of the map");
                    }
                    return vertex;
                  })
              .toArray());
    }
    if (count != entries.size()) {
      throw new InvalidInputException(
          count < 0
              ? "it is empty"
              : "it begins with the count " + count + ", but has " + entries.size() + " entries");
    }
    return entries;
  }

  private static Path beside(Source source, Node name) {
    try {
      return source.path().toAbsolutePath().resolveSibling(name.text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw name.invalid("this is no name of a file");
    }
  }
}
