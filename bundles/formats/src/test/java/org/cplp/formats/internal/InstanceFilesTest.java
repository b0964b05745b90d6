package org.cplp.formats.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Stop;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.web.internal.BundledPages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstanceFilesTest {
  static final String SITE =
      """
      {"radius": 0.5, "speed": 1.2, "comment": {"ignored": [1, null]},
       "graph": {"directed": false, "stations": {"dock": 7},
        "nodes": [{"id": "Tür", "pos": [0, 0]}, {"id": 7, "pos": [4, 3]}, {"id": 12345678901234567891, "pos": [9, "3.5"]}],
        "edges": [{"source": "Tür", "target": "7", "speed": 0.6, "weight": 99}]},
       "agent_start": {"r1": "Tür"},
       "tasks": [[7, 2.5],
        {"id": "order", "release": 10, "agent": "r1", "priority": 2, "deadline": 90,
         "stops": [{"vertex": 7, "dwell": 4}, {"vertex": "Tür"}]}]}
      """;

  private final Formats formats = new FileFormats(List.of(), new BundledPages());
  @TempDir private Path folder;

  @Test
  void readsEveryFieldAndWritesThemAgain() throws IOException {
    Instance instance = read(SITE.getBytes(UTF_8));
    assertEquals(new Fleet(0.5, 1.2), instance.fleet());
    assertEquals("12345678901234567891", instance.roadmap().name(2));
    assertEquals(0.6, instance.roadmap().speedLimit(instance.roadmap().edgeBetween(1, 0)));
    assertEquals(
        List.of(
            new Visit(1, 2.5),
            new Job(
                "order", 10, List.of(new Stop(1, 4), new Stop(0, 0)), OptionalInt.of(0), 2, 90)),
        instance.tasks());
    Instance again = read(written(instance).getBytes(UTF_8));
    assertEquals(instance.tasks(), again.tasks());
    assertEquals(written(instance), written(again));
    assertEquals(1, again.roadmap().vertexNamed("dock"));
    assertEquals(0, again.roadmap().vertexNamed("Tu\u0308r"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "UTF-32BE, true"
  })
  void unicodeEncodingsGiveTheSameInstance(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + SITE.replace("\n", "\r\n");
    assertEquals(
        written(read(SITE.getBytes(UTF_8))),
        written(read(text.getBytes(Charset.forName(encoding)))));
  }

  @Test
  void aLegacyCodePageIsNotGuessedButCanBeNamed() throws IOException {
    byte[] bytes = SITE.getBytes(Charset.forName("windows-1252"));
    assertTrue(
        assertThrows(InvalidInputException.class, () -> read(bytes))
            .getMessage()
            .contains("line 3: the text is not valid UTF-8"));
    assertEquals(
        "Tür",
        formats
            .readInstance(
                folder.resolve("site.json"),
                ReadOptions.NONE.with(ReadOptions.ENCODING, "windows-1252"))
            .roadmap()
            .name(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "pos": [4, 3]  | "pos": [4, 3,]    | line 3, column
          "pos": [4, 3]  | "pos": [4, NaN]   | (graph.nodes[1].pos[1]): broken JSON
          "pos": [4, 3]  | "pos": [4, 1e999] | graph.nodes[1].pos[1]: expected a finite number, but found Infinity
          "pos": [4, 3]  | "pos": [4]        | graph.nodes[1].pos: expected [x, y], but found a list of 1
          "id": 7        | "id": "Tür"       | graph.nodes[1]: the vertex id "Tür" is used twice
          "target": "7"  | "target": "8"     | graph.edges[0].target: unknown vertex "8"
          "speed": 0.6   | "speed": 0        | graph.edges[0].speed: speed must be a finite number above 0
          "radius": 0.5  | "radius": -1      | radius must be a finite number above 0
          "r1": "Tür"    | "r1": 7, "r1": 7  | agent_start.r1: the key "r1" is used twice
          "r1": "Tür"    | "r1": 7, "r2": 7  | agent_start: agents "r1" (at "7") and "r2" (at "7") start overlapping
          [7, 2.5]       | [7, -1]           | tasks[0]: release must be between 0 and
          [7, 2.5]       | {"stops": []}     | tasks[0]: a job needs at least one stop
          [7, 2.5]       | {"id": "order", "stops": [{"vertex": 7}]} | tasks[1]: the task id "order" is used twice
          "agent": "r1"  | "agent": "r9"     | tasks[1].agent: unknown agent "r9"
          "dwell": 4     | "dwell": "1,5"    | tasks[1].stops[0].dwell: expected a finite number, but found "1,5"
          """)
  void badInputNamesTheFileThePlaceAndTheCause(String good, String bad, String complaint) {
    String message =
        assertThrows(
                InvalidInputException.class, () -> read(SITE.replace(good, bad).getBytes(UTF_8)))
            .getMessage();
    assertTrue(
        message.startsWith(folder.resolve("site.json") + ": ") && message.contains(complaint),
        message);
  }

  @Test
  void deepNestingIsRefusedWithTheLimit() {
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () -> read(("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8)))
            .getMessage()
            .contains("limit of 200 levels"));
  }

  @Test
  void aPlanComesBackToTheLastBit() throws IOException {
    Instance instance = read(SITE.getBytes(UTF_8));
    Plan plan =
        new Plan(
            instance.fleet(),
            List.of(List.of(new Waypoint(0, 0), new Waypoint(1, 25.0 / 3))),
            List.of(
                new TaskState(TaskState.Status.COMPLETED, OptionalInt.of(0), List.of(25.0 / 3), ""),
                new TaskState(TaskState.Status.BLOCKED, OptionalInt.empty(), List.of(), "why")),
            Map.of(0, new Plan.Span(0, POSITIVE_INFINITY)));
    StringWriter out = new StringWriter();
    formats.writePlan(instance, plan, out);
    assertEquals(
        plan,
        formats.readPlan(
            Files.writeString(folder.resolve("plan.json"), out.toString()),
            instance,
            ReadOptions.NONE));
  }

  @Test
  void namesCannotBreakOutOfTheReplayPage() throws IOException {
    Instance instance = read(SITE.replace("Tür", "</script><img src=x>").getBytes(UTF_8));
    StringWriter out = new StringWriter();
    formats.writeReplay(
        "<!--",
        instance,
        new Plan(
            instance.fleet(),
            List.of(List.of(new Waypoint(0, 0))),
            List.of(TaskState.OPEN, TaskState.OPEN),
            Map.of()),
        out);
    assertFalse(out.toString().contains("<img") || out.toString().contains("<!--"));
    assertTrue(out.toString().contains("class MapView") && out.toString().contains("\\u003cimg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "radius": 0.5 | "raduis": 1.4  | top level: the key "raduis" is not read; did you mean "radius"?
          "radius": 0.5 | "radius": null | radius: it is null, which counts as if it were left out
          "speed": 1.2  | "Speed": 1.2   | top level: the key "Speed" is not read; did you mean "speed"?
          "speed": 0.6  | "maxSpeed": 1  | graph.edges[0]: the key "maxSpeed" is not read; did you mean "speed"?
          "tasks"       | "jobs"         | top level: the key "jobs" is not read; did you mean "tasks"?
          "directed"    | "direted"      | graph: the key "direted" is not read; did you mean "directed"?
          "agent":      | "robot":       | tasks[1]: the key "robot" is not read; did you mean "agent"?
          {"vertex"     | {"dwel": 1, "vertex" | tasks[1].stops[0]: the key "dwel" is not read; did you mean "dwell"?
          "pos"         | "z": 0, "pos"  | graph.nodes[0]: the key "z" is not read; those read here are id, pos, bend, floor, charger, parking, passThrough
          {"dock": 7}   | ["dock"]       | graph.stations: it is not read; write it as an object, such as {"dock": "v1"}
          """)
  void aKeyThatIsNotReadGetsOneWarningAndStrictRefusesIt(String right, String wrong, String warning)
      throws IOException {
    Path file = Files.writeString(folder.resolve("site.json"), SITE);
    ReadOptions strict = ReadOptions.NONE.with(ReadOptions.STRICT, "true");
    formats.readInstance(file, strict);
    Files.writeString(file, SITE.replace(right, wrong));
    List<String> warnings = new ArrayList<>();
    formats.readInstance(file, ReadOptions.NONE.warningTo(warnings::add));
    assertEquals(List.of(file + ": " + warning), warnings);
    assertTrue(
        assertThrows(InvalidInputException.class, () -> formats.readInstance(file, strict))
            .getMessage()
            .endsWith(warning));
  }

  private Instance read(byte[] bytes) throws IOException {
    return formats.readInstance(Files.write(folder.resolve("site.json"), bytes), ReadOptions.NONE);
  }

  private String written(Instance instance) throws IOException {
    StringWriter out = new StringWriter();
    formats.writeInstance(instance, out);
    return out.toString();
  }
}
