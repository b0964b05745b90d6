package org.cplp.importers.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.OrderDetail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stations that share a node are different places. */
class LifRackTest {
  @TempDir private Path folder;

  @Test
  void eachLevelKeepsItsHeightUnderItsIdAndItsName() throws IOException {
    Instance site = read(station("low", "Level A", "0.0"), station("high", "Level B", "\"2.5\""));
    StringWriter written = new StringWriter();
    Samples.FORMATS.writeInstance(site, written);

    for (Instance same : List.of(site, readText(written.toString()))) {
      assertEquals(Map.of("low", 0.0, "Level A", 0.0, "high", 2.5, "Level B", 2.5), heights(same));
    }
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () ->
                    readText(
                        written.toString().replace("\"station\":\"high\"", "\"station\":\"top\"")))
            .getMessage()
            .endsWith("there is no station \"top\" on the vertex \"N\""));
  }

  @Test
  void theNodeHasAHeightOnlyIfItsStationsAgreeOrOneHasItsId() throws IOException {
    assertEquals(Map.of("", 1.0), heights(read(station("a", "", "1"), station("b", "", "1"))));
    assertEquals(
        Map.of("", 2.0, "a", 1.0), heights(read(station("a", "", "1"), station("N", "", "2"))));
  }

  private static Map<String, Double> heights(Instance site) {
    return site.roadmap().facilities().orderDetails().stream()
        .collect(
            Collectors.toMap(
                OrderDetail::station,
                detail -> ((Number) detail.fields().get("height")).doubleValue()));
  }

  private static String station(String id, String name, String height) {
    return "{'stationId': '%s', 'stationName': '%s', 'interactionNodeIds': ['N'], 'stationHeight': %s}"
        .formatted(id, name, height);
  }

  private Instance read(String... stations) throws IOException {
    return readText(
        ("{'layouts': [{'layoutId': 'hall', 'edges': [], 'nodes': [{'nodeId': 'N', 'nodePosition': {'x': 0, 'y': 0}}], 'stations': ["
                + String.join(",", stations)
                + "]}]}")
            .replace('\'', '"'));
  }

  private Instance readText(String text) throws IOException {
    return Samples.FORMATS.readInstance(
        Files.writeString(folder.resolve("input"), text), ReadOptions.NONE);
  }
}
