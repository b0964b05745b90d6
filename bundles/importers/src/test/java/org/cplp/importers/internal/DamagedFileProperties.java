package org.cplp.importers.internal;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;

/** Whatever is done to a file, reading it gives a result or a clean error. */
class DamagedFileProperties {
  private static final String INSTANCE =
      """
      {"radius": 0.5, "graph": {"nodes": [{"id": "a", "pos": [0, 0]}, {"id": 2, "pos": [4, 3], "bend": true}], "stations": {"s": 2},
       "links": [{"source": "a", "target": 2, "speed": 0.6}]}, "agent_start": {"r": "a"},
       "tasks": [[2, 2.5], {"id": "j", "release": 1, "agent": "r", "deadline": 9, "stops": [{"vertex": "s", "dwell": 4}]}]}
      """;
  private static final String PLAN =
      """
      {"format": "cplp-plan/1", "radius": 0.5, "agents": {"r": [["a", 0], ["2", 8.3]]}, "present": {"r": [0, null]},
       "tasks": [{"status": "completed", "agent": "r", "stops": [8.3]}, {"status": "blocked", "reason": "why"}]}
      """;
  private static final String JOBS =
      "id;release;pickup;delivery;dwell;agent;priority;deadline\n\"j 1\";1,5;a;s;2;r;3;1.234,5\n;;2\n";
  private static final List<String> MAPS =
      List.of(
          INSTANCE,
          Samples.GRID,
          Samples.SCENARIO,
          Samples.CBS_GRID,
          Samples.GRAPHML,
          Samples.LIF,
          Samples.OPENTCS,
          Samples.OLD_OPENTCS,
          Samples.BUILDING,
          Samples.NAV_GRAPH);
  private static final List<String> SPLICES =
      List.of(
          "",
          "-",
          "0",
          "-1",
          "1e308",
          "99999999999",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"",
          "\"\"",
          "\n",
          ",",
          "<",
          "&",
          "*",
          "\\u",
          "\0",
          "é");
  private static final Pattern TOKEN =
      Pattern.compile("[\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}|<[^<>]*>");

  @Property(tries = 6000, seed = "61")
  void aDamagedMapGivesAResultOrACleanError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String sample = MAPS.get(random.nextInt(MAPS.size()));
    Path grid = write(Samples.GRID);
    ReadOptions options =
        ReadOptions.NONE
            .with(ReadOptions.MAP, grid)
            .with(ReadOptions.VEHICLE_TYPE, "tug")
            .with(
                ReadOptions.LEVEL,
                sample.equals(Samples.LIF)
                    ? "ground"
                    : sample.equals(Samples.BUILDING) ? "L" + (1 + random.nextInt(2)) : null)
            .with(ReadOptions.GRAPH, "0");
    assertClean(damage(sample, random), file -> Samples.FORMATS.readInstance(file, options));
    Files.delete(grid);
  }

  @Property(tries = 4000, seed = "63")
  void aDamagedWholeSiteGivesAResultOrACleanError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> samples =
        Stream.concat(SiteSamples.ALL.stream(), Stream.of(Samples.LIF, Samples.BUILDING)).toList();
    ReadOptions all =
        ReadOptions.NONE
            .with(ReadOptions.LEVEL, "all")
            .with(ReadOptions.GRAPH, "all")
            .with(ReadOptions.VEHICLE_TYPE, "all");
    assertClean(
        damage(samples.get(random.nextInt(samples.size())), random),
        file -> Samples.FORMATS.readInstance(file, all));
  }

  @Property(tries = 3000, seed = "62")
  void aDamagedPlanOrTaskListGivesAResultOrACleanError(@ForAll long seed) throws IOException {
    Path siteFile = write(INSTANCE);
    Instance site = Samples.FORMATS.readInstance(siteFile, ReadOptions.NONE);
    Files.delete(siteFile);
    assertClean(
        damage(PLAN, new Random(seed)),
        file -> Samples.FORMATS.readPlan(file, site, ReadOptions.NONE));
    assertClean(
        damage(JOBS, new Random(seed)),
        file -> Samples.FORMATS.readTasks(file, site, ReadOptions.NONE));
  }

  private static void assertClean(String text, Function<Path, ?> reader) throws IOException {
    Path file = write(text);
    try {
      assertNotNull(reader.apply(file));
    } catch (InvalidInputException e) {
      assertTrue(
          e.getMessage().startsWith(file + ": ") && !e.getMessage().contains("Exception"),
          e.getMessage());
    } finally {
      Files.delete(file);
    }
  }

  /** Cuts the text short, or replaces a few of its characters or values. */
  private static String damage(String sample, Random random) {
    if (random.nextInt(8) == 0) {
      return sample.substring(0, random.nextInt(sample.length()));
    }
    StringBuilder text = new StringBuilder(sample);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(text.length());
      Matcher token = TOKEN.matcher(text);
      boolean whole = random.nextBoolean() && token.find(at);
      text.replace(
          whole ? token.start() : at,
          whole ? token.end() : at + 1,
          SPLICES.get(random.nextInt(SPLICES.size())));
    }
    return text.toString();
  }

  private static Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile("cplp", null), text);
  }
}
