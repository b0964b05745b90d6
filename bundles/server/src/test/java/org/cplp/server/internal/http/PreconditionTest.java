package org.cplp.server.internal.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class PreconditionTest {
  private static final Version OLD = Version.of("before");
  private static final Version NOW = Version.of("after");

  @Test
  void theCurrentVersionIsKnownInEachFormThatClientsSend() {
    assertTrue(new Precondition(List.of()).holdsFor(NOW));
    for (String header :
        List.of(
            NOW.tag(),
            "*",
            "W/" + NOW.tag(),
            NOW.tag().replace("\"", ""),
            OLD.tag() + ", " + NOW.tag())) {
      assertTrue(new Precondition(List.of(header)).holdsFor(NOW), header);
    }
  }

  @Test
  void anyOtherIsRefused() {
    for (String header : List.of(OLD.tag(), "", "\"*\"", "undefined")) {
      assertFalse(new Precondition(List.of(header)).holdsFor(NOW), header);
    }
    Problem problem =
        assertThrows(
            Problem.class, () -> new Precondition(List.of(OLD.tag())).require(NOW, "stale"));
    assertEquals(
        "{\"title\":\"Precondition Failed\",\"status\":412,\"detail\":\"stale\"}",
        problem.toJson().toString());
  }
}
