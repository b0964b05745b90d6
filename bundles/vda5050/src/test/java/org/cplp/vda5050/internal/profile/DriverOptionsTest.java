package org.cplp.vda5050.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cplp.api.model.InvalidInputException;
import org.cplp.vda5050.internal.message.Edition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "silense, 5, unknown driver option",
    "interface, a/#, a topic cannot",
    "silence, 0, above 0",
    "low-charge, 101, a percentage",
    "strict, maybe, true or false"
  })
  void aBadOptionIsRefusedByName(String name, String value, String cause) {
    String message =
        assertThrows(InvalidInputException.class, () -> DriverOptions.of(Map.of(name, value)))
            .getMessage();
    assertTrue(message.contains(name) && message.contains(cause), message);
  }

  @Test
  void aParameterIsTextUnlessItIsJsonAndAnEmptyOneIsLeftOut() {
    DriverOptions options =
        DriverOptions.of(
            Map.of(
                "pick.height",
                "1.5",
                "pick.bay",
                "007",
                "pick.side",
                "\"1\"",
                "pick.loadType",
                ""));
    assertEquals(
        "{bay=\"007\", height=1.5, side=\"1\", stationType=\"floor\"}", options.pick().toString());
    assertEquals("{loadType=\"EPAL\", stationType=\"floor\"}", options.drop().toString());
  }

  @Test
  void aNamedInterfaceIsTheOnlyOneListenedTo() {
    DriverOptions options = DriverOptions.of(Map.of("interface", "hall"));
    assertEquals(Map.of("hall/v2/", Edition.V2, "hall/v3/", Edition.V3), options.prefixes());
    assertTrue(
        options
            .furtherTopics()
            .containsAll(List.of("hall/v1/+/+/connection", "hall/v3/+/+/state")));
    assertFalse(options.furtherTopics().contains("hall/v2/+/+/state"));
  }
}
