package org.cplp.formats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.web.internal.BundledPages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationNamesTest {
  private static final String SITE =
      """
      {"format": "cplp-instance/2", "types": {"Fork": {}},
       "graph": {"nodes": [{"id": "A0", "pos": [0, 0]}, {"id": "gate", "pos": [5, 0]}], "links": [],
         "stations": {"goods in": "A0", "Gate": "gate", "Süd": "A0", "rack b": "gate", "Rack B": "gate"}},
       "agent_start": {"Ada": "A0"}, "agents": {"Ada": {"type": "Fork"}}, "tasks": [TASKS]}
      """;

  private final FileFormats formats = new FileFormats(List.of(), new BundledPages());
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "goods in|0|goods in",
        "` Goods\u00a0IN `|0|goods in",
        "SU\u0308D|0|Süd",
        "a0|0|``",
        "gate|1|``",
        "GATE|1|Gate",
        "`Rack B `|1|Rack B",
        "rack b|1|rack b"
      })
  void aStopKeepsTheStationThatWasMeant(String typed, int vertex, String station)
      throws IOException {
    Instance instance = read("{'stops': [{'vertex': '" + typed + "'}]}, ['" + typed + "', 0]");
    List<Task> tasks = new ArrayList<>(instance.tasks());
    tasks.addAll(sheet("pickup\n" + typed));
    for (Task task : tasks) {
      Stop stop = task.stops().get(0);
      assertEquals(List.of(vertex, station), List.of(stop.vertex(), stop.station()));
    }
  }

  @Test
  void whereSeveralPlacesMatchTheyAreNamed() {
    assertRefused("{'stops': [{'vertex': 'RACK B'}]}", "could be \"rack b\" or \"Rack B\"");
  }

  @Test
  void aStationAndAVertexMustAgree() throws IOException {
    assertRefused("{'stops': [{'vertex': 'gate', 'station': 'goods in'}]}", "another place");
    assertRefused("{'stops': [{'vertex': 'Süd', 'station': 'goods in'}]}", "another place");
    assertEquals(
        read("{'stops': [{'vertex': 'goods in'}]}").tasks(),
        read("{'stops': [{'station': 'goods in'}]}").tasks());
    read("{'stops': [{'vertex': 'gate', 'station': 'my remark'}]}");
    assertTrue(warnings.toString().contains("no such station"), warnings.toString());
  }

  @Test
  void aFileHasTheVertexWhereItAlwaysWasAndTheStationBesideIt() throws IOException {
    Instance instance = read("{'stops': [{'vertex': 'goods in'}]}, ['goods in', 1]");
    StringWriter file = new StringWriter();
    formats.writeInstance(instance, file);
    assertTrue(
        file.toString().contains("[{\"vertex\":\"A0\",\"station\":\"goods in\"}]},[\"A0\",1.0]]"),
        file.toString());
    assertEquals(instance.tasks().get(0), parse(file.toString()).tasks().get(0));

    StringWriter replay = new StringWriter();
    List<TaskState> states = List.of(TaskState.OPEN, TaskState.OPEN);
    Plan plan = new Plan(instance.fleet(), List.of(List.of(new Waypoint(0, 0))), states, Map.of());
    formats.writeReplay("", instance, plan, replay);
    assertTrue(
        replay.toString().contains("\"station\":\"goods in\"}]},[\"A0\",1.0,\"goods in\"]]"));
    for (Task task : instance.tasks()) {
      String body = formats.writeTask(task, instance.roadmap(), instance.agents());
      assertEquals(
          task, formats.readTask(formats.parseJson(body), instance.roadmap(), instance.agents()));
    }
  }

  @Test
  void robotsAndTypesAreForgivenToo() throws IOException {
    Task job = sheet("pickup,robot,types\nA0,ADA,fork").get(0);
    assertEquals(OptionalInt.of(0), job.agent());
    assertEquals(List.of("Fork"), job.types());
    assertEquals(
        OptionalInt.of(0),
        read("{'agent': ' ada', 'stops': [{'vertex': 'A0'}]}").tasks().get(0).agent());
  }

  private void assertRefused(String tasks, String complaint) {
    String message = assertThrows(InvalidInputException.class, () -> read(tasks)).getMessage();
    assertTrue(message.contains(complaint), message);
  }

  private List<Task> sheet(String text) throws IOException {
    return formats.readTasks(
        Files.writeString(folder.resolve("jobs.csv"), text), read(""), ReadOptions.NONE);
  }

  private Instance read(String tasks) throws IOException {
    return parse(SITE.replace("TASKS", tasks.replace('\'', '"')));
  }

  private Instance parse(String text) throws IOException {
    return formats.readInstance(
        Files.writeString(folder.resolve("site.json"), text),
        ReadOptions.NONE.warningTo(warnings::add));
  }
}
