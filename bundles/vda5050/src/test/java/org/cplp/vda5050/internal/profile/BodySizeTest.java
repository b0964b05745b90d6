package org.cplp.vda5050.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.message.Edition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodySizeTest {
  /** Each robot is 0.8 by 0.6 m, so the disc round that has a radius of 0.5 m. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          name,             description,    halfLength, chosen,    radius
          protectiveField,  '',             1.2,        '',        0.5
          set2,             Warning zone,   0.45,       '',        0.5
          set2,             '',             0.5,        '',        0.583
          EPAL,             '',             1.2,        '',        1.237
          with load,        '',             1.2,        '',        1.237
          body,             safety margin,  0.6,        '',        0.671
          set2,             '',             1.2,        set2,      1.237
          with load,        '',             1.2,        set1,      0.5
          """,
      useHeadersInDisplayName = true)
  void anEnvelopeCountsUnlessItsNameOrTheUserSaysThatItIsAField(
      String name, String description, double halfLength, String chosen, double radius) {
    Node factsheet =
        Node.root(
            Map.of(
                "physicalParameters", Map.of("length", 0.8, "width", 0.6),
                "agvGeometry",
                    Map.of(
                        "envelopes2d",
                        List.of(
                            envelope("set1", "", 0.4), envelope(name, description, halfLength)))));

    BodySize size = BodySize.read(factsheet, Edition.V2, Set.of(chosen));

    assertEquals(radius, size.radius(), 1e-3);
    assertEquals(radius == 0.5, size.leftOut().contains(name));
  }

  private static Map<String, Object> envelope(String name, String description, double halfLength) {
    return Map.of(
        "set",
        name,
        "description",
        description,
        "polygonPoints",
        List.of(Map.of("x", -halfLength, "y", -0.3), Map.of("x", halfLength, "y", 0.3)));
  }
}
