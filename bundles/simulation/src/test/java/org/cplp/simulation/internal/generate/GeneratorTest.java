package org.cplp.simulation.internal.generate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  private final Generator generator = new SeededGenerator();

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 50, 2000})
  void theRecipeGivesAConnectedRoadmapOfTheSizeAsked(int vertices) {
    Roadmap roadmap = generator.randomRoadmap(vertices, 7);
    assertEquals(vertices, roadmap.vertexCount());
    assertEquals(1, IntStream.range(0, vertices).map(roadmap::zone).distinct().count());
    assertTrue(
        IntStream.range(0, vertices)
            .allMatch(vertex -> roadmap.x(vertex) <= 3 * Math.sqrt(vertices)));
  }

  @Test
  void aVertexHasAboutFiveNeighbours() {
    // Six in a triangulation, of which a sixth are removed.
    assertEquals(5, generator.randomRoadmap(2000, 1).edgeCount() / 2000.0, 0.15);
  }

  @Test
  void theSeedDecidesEverything() {
    Function<Long, Instance> make =
        seed ->
            generator.populate(
                generator.randomRoadmap(100, seed),
                new Fleet(1, 1),
                new Workload(10, 50, 200, 0.5, 1),
                seed);
    assertEquals(make.apply(1L).tasks(), make.apply(1L).tasks());
    assertEquals(make.apply(1L).agents(), make.apply(1L).agents());
    assertNotEquals(make.apply(1L).tasks(), make.apply(2L).tasks());
  }

  @Test
  void agentsAndTasksStayWithinTheLargestZone() {
    Roadmap.Builder builder = Roadmap.builder();
    IntStream.range(0, 6).forEach(i -> builder.vertex("v" + i, 3 * i, 0));
    Roadmap roadmap = builder.edge(0, 1, 1).lane(1, 2).lane(2, 3).edge(3, 4, 1).build();
    Instance instance =
        generator.populate(roadmap, new Fleet(1, 1), new Workload(3, 40, 10, 1, 0), 1);
    assertEquals(
        Set.of(1, 2, 3), instance.agents().stream().map(Agent::start).collect(Collectors.toSet()));
    assertEquals(
        Set.of(1, 2, 3),
        instance.tasks().stream()
            .flatMap(task -> task.stops().stream())
            .map(Stop::vertex)
            .collect(Collectors.toSet()));
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () -> generator.populate(roadmap, new Fleet(1, 1), new Workload(4, 0, 0, 0, 0), 1))
            .getMessage()
            .contains("only 3 of 4 agents"));
  }
}
