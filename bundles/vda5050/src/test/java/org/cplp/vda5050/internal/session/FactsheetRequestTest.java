package org.cplp.vda5050.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactsheetRequestTest {
  private final SentActions sent = new SentActions();
  private final FactsheetRequest request = new FactsheetRequest(sent.actions);

  @Test
  void aRobotThatNeverAnswersIsAwaitedForTwoSecondsAndAskedTwice() {
    assertTrue(request.isAwaited(100));
    IntStream.range(100, 200).forEach(request::askIfDue);
    assertEquals(List.of("factsheetRequest", "factsheetRequest"), sent.take());
    assertTrue(request.isAwaited(101.9));
    assertFalse(request.isAwaited(102));
  }

  @Test
  void aRobotWhoseFactsheetCameFirstIsNotAsked() {
    request.answered();
    request.askIfDue(0);
    assertFalse(request.isAwaited(0));
    assertEquals(List.of(), sent.take());
  }
}
