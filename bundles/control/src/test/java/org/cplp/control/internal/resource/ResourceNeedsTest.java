package org.cplp.control.internal.resource;

import static org.cplp.control.internal.resource.Corridor.DOOR;
import static org.cplp.control.internal.resource.Corridor.lift;
import static org.cplp.control.internal.resource.Corridor.way;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.cplp.api.driver.Resource;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceNeedsTest {
  private final ResourceNeeds needs = new ResourceNeeds(new Corridor().roadmap);

  @ParameterizedTest
  @CsvSource({
    "0, 1, gate",
    "2, 1, gate",
    "2, 3, ''",
    "3, 4, hoistG",
    "4, 3, hoistG",
    "4, 5, hoistU",
    "5, 6, hoistU"
  })
  void aMoveNeedsItsDoorOrTheCabinAtItsFloor(int from, int to, String expected) {
    assertEquals(expected, words(needs.of("r", Step.move(from, to, 0, 1))));
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "2, gate", "4, gate", "8, ''", "12, ''", "14, hoistG", "16, hoistG"})
  void aStrayRobotHoldsWhatItStandsIn(double x, String expected) {
    assertEquals(expected, words(needs.at("r", new Position(x, 0, "G"), 0.25)));
  }

  @Test
  void aCabinMovesOnlyWithARobotThatIsKnownToStandStill() {
    assertEquals(List.of(lift("r", "G")), List.copyOf(needs.released("r", way(2, 4, 5, 6), false)));
    assertEquals(List.of(lift("r", "U")), List.copyOf(needs.released("r", way(2, 4, 5, 6), true)));
    assertEquals(List.of(lift("r", "G")), List.copyOf(needs.released("r", way(2, 3, 4, 5), true)));
  }

  @Test
  void onlyWhatIsFifteenSecondsAheadIsAskedForEarly() {
    assertEquals(List.of(lift("r", "G")), needs.soon("r", way(0, 2, 3, 4)));
    assertEquals(List.of(DOOR), needs.soon("r", way(0, 1, 2, 3, 4)));
  }

  private static String words(List<Resource> resources) {
    return resources.stream()
        .map(need -> need.id() + need.floor())
        .distinct()
        .collect(Collectors.joining(" "));
  }
}
