package org.cplp.vda5050.internal.order;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cplp.api.driver.RobotMessage;

/** The latest messages to and from one robot. */
public final class MessageLog {
  private static final int MAX_MESSAGES = 200;
  private static final int MAX_CHARACTERS = 200_000;

  private final Deque<RobotMessage> messages = new ArrayDeque<>();
  private int characters;

  public void add(boolean sent, String topic, String text) {
    String kept =
        text.length() > MAX_CHARACTERS / 4
            ? text.substring(0, MAX_CHARACTERS / 4) + "… (cut off)"
            : text;
    messages.addLast(new RobotMessage(Instant.now(), sent, topic, kept));
    characters += kept.length();
    while (messages.size() > MAX_MESSAGES || characters > MAX_CHARACTERS) {
      characters -= messages.removeFirst().text().length();
    }
  }

  public List<RobotMessage> all() {
    return List.copyOf(messages);
  }
}
