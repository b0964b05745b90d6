package org.cplp.vda5050.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** The topics to one robot. */
final class RobotPublisher {
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final Transport transport;
  private final DriverOptions options;
  private final String manufacturer;
  private final String serialNumber;
  private final Map<String, Long> headerIds = new HashMap<>();
  private String version = "2.0.0";

  RobotPublisher(
      Transport transport, DriverOptions options, String manufacturer, String serialNumber) {
    this.transport = transport;
    this.options = options;
    this.manufacturer = manufacturer;
    this.serialNumber = serialNumber;
  }

  /** Each robot is answered in the version that it speaks. */
  void speak(String robotsVersion) {
    version = robotsVersion;
  }

  void order(JsonObject order) {
    publish("order", order);
  }

  /** Returns the action's id. */
  String instantAction(String type) {
    String id = UUID.randomUUID().toString();
    JsonArray actions = new JsonArray();
    actions.add(OrderWriter.action(type, id, "NONE"));
    JsonObject message = new JsonObject();
    message.add("actions", actions);
    if (version.startsWith("2.0") && !options.strict()) {
      // Some 2.0 robots, vda-5050-lib's among them, still read the list by its name in 1.1.
      message.add("instantActions", actions);
    }
    publish("instantActions", message);
    return id;
  }

  private void publish(String topic, JsonObject message) {
    message.addProperty("headerId", headerIds.merge(topic, 1L, Long::sum) - 1);
    message.addProperty("timestamp", TIMESTAMP.format(Instant.now()));
    message.addProperty("version", version);
    message.addProperty("manufacturer", manufacturer);
    message.addProperty("serialNumber", serialNumber);
    transport.publish(
        options.topicPrefix() + manufacturer + "/" + serialNumber + "/" + topic,
        message.toString());
  }
}
