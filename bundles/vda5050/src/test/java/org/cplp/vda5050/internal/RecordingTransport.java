package org.cplp.vda5050.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.vda5050.internal.mqtt.Transport;

/** A broker that keeps what is published, and delivers what a test gives it. */
public final class RecordingTransport implements Transport {
  private final List<JsonObject> published = new ArrayList<>();
  private final List<Message> inbox = new ArrayList<>();

  /** Returns what was published since this was last asked. */
  public List<JsonObject> takePublished() {
    List<JsonObject> taken = List.copyOf(published);
    published.clear();
    return taken;
  }

  /** Single quotes in the payload stand for double ones. */
  public void deliver(String topic, String payload, boolean retained) {
    inbox.add(new Message(topic, UTF_8.encode(payload.replace('\'', '"')), retained));
  }

  @Override
  public List<Message> receive() {
    List<Message> received = List.copyOf(inbox);
    inbox.clear();
    return received;
  }

  @Override
  public void publish(String topic, String payload) {
    published.add(JsonParser.parseString(payload).getAsJsonObject());
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
