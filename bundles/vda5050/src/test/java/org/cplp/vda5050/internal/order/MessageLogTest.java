package org.cplp.vda5050.internal.order;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.driver.RobotMessage;
import org.junit.jupiter.api.Test;

class MessageLogTest {
  private final MessageLog log = new MessageLog();

  @Test
  void theLatestTwoHundredAreKept() {
    IntStream.rangeClosed(0, 200).forEach(number -> log.add(true, "topic", "" + number));
    assertEquals(
        IntStream.rangeClosed(1, 200).mapToObj(String::valueOf).toList(),
        log.all().stream().map(RobotMessage::text).toList());
  }

  @Test
  void longMessagesAreCutOffAndFewerAreKept() {
    IntStream.range(0, 10).forEach(number -> log.add(false, "topic " + number, "x".repeat(60_000)));
    assertEquals(
        List.of("topic 7", "topic 8", "topic 9"),
        log.all().stream().map(RobotMessage::topic).toList());
    assertTrue(log.all().get(0).text().endsWith("(cut off)"));
  }
}
