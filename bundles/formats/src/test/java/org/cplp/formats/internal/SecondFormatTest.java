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
import java.util.stream.IntStream;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys that came with {@code cplp-instance/2}. */
class SecondFormatTest {
  private static final String SITE =
      """
      {"format": "cplp-instance/2",
       "graph": {"directed": false,
        "nodes": [{"id": "a", "pos": [0, 0]}, {"id": "b", "pos": [4, 0]}, {"id": "c", "pos": [8, 0]}],
        "links": [{"source": "a", "target": "b", "cost": 2}, {"source": "b", "target": "c", "preferred": true}]},
       "agent_start": {"r1": "a"},
       "tasks": [{"id": "load", "stops": [{"vertex": "b"}]},
        {"id": 7, "after": ["load"], "stops": [{"vertex": "c"}]},
        {"after": [7, "load"], "stops": [{"vertex": "a"}]}]}
      """;

  private final Formats formats = new FileFormats();
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @Test
  void theKeysAreReadAndWrittenAgain() throws IOException {
    Instance again = read(written(read(SITE)));
    assertEquals(
        List.of(List.of(), List.of("load"), List.of("7", "load")),
        again.tasks().stream().map(Task::after).toList());
    assertEquals(
        List.of(2.0, 2.0, 1.0, 4.0),
        IntStream.range(0, 4).mapToObj(again.roadmap()::costFactor).toList());
    assertEquals(List.of(), warnings);
  }

  @Test
  void inTheFirstFormatTheyMeanNothingAndGetAWarning() throws IOException {
    Instance instance = read(SITE.replace("instance/2", "instance/1"));
    assertEquals(3, warnings.size(), warnings.toString());
    assertTrue(warnings.stream().allMatch(warning -> warning.contains("cplp-instance/2")));
    assertEquals(List.of(), instance.tasks().get(1).after());
    assertTrue(written(instance).contains("cplp-instance/1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "after": ["load"] | "after": ["lod"]            | tasks[1]       | lod
      "id": "load",     | "id": "load", "after": [7], | tasks[         | load
      "cost": 2         | "cost": 0.5                 | graph.links[0] | 0.5
      instance/2        | instance/3                  | format         | newer
      """)
  void aMistakeIsRefusedWithItsPlace(String right, String wrong, String place, String cause) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(SITE.replace(right, wrong)))
            .getMessage();
    assertTrue(message.contains(place) && message.contains(cause), message);
  }

  @Test
  void aSheetNamesTheJobsThatARowComesAfter() throws IOException {
    Path sheet =
        Files.writeString(folder.resolve("jobs.csv"), "id,pickup,after\nx,a,\ny,b,x\nz,c,x|y\n");
    assertEquals(
        List.of(List.of(), List.of("x"), List.of("x", "y")),
        formats.readTasks(sheet, read(SITE), ReadOptions.NONE).stream().map(Task::after).toList());
  }

  private Instance read(String text) throws IOException {
    return formats.readInstance(
        Files.writeString(folder.resolve("site.json"), text),
        ReadOptions.NONE.warningTo(warnings::add));
  }

  private String written(Instance instance) throws IOException {
    StringWriter out = new StringWriter();
    formats.writeInstance(instance, out);
    return out.toString();
  }
}
