package org.cplp.vda5050.internal.order;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import org.cplp.api.model.Action;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.cplp.vda5050.internal.profile.RobotProfile;

/** The topics to one robot. */
public final class RobotPublisher {
  public final MessageLog log = new MessageLog();

  private final Transport transport;
  private final String prefix;
  private final RobotProfile robot;
  private final boolean strict;
  private final DateTimeFormatter timestamps;
  private final Map<String, Long> headerIds = new HashMap<>();
  private String version;
  private double orderedAt = Double.NEGATIVE_INFINITY;

  /**
   * Publishes below the prefix on which the robot was heard.
   *
   * @param strict whether to send nothing that the standard does not name
   */
  public RobotPublisher(Transport transport, String prefix, RobotProfile robot, boolean strict) {
    this.transport = transport;
    this.prefix = prefix;
    this.robot = robot;
    this.strict = strict;
    timestamps = robot.edition.timestamps();
    version = robot.edition.firstVersion;
  }

  /** Each robot is answered in the version that it speaks. */
  public void speak(String robotsVersion) {
    version = robotsVersion;
  }

  public String version() {
    return version;
  }

  /** Returns whether the pause that the robot needs between two orders is over. */
  public boolean mayOrder(double now) {
    return now >= orderedAt + robot.factsheet.orderInterval();
  }

  void order(JsonObject order, double now) {
    orderedAt = now;
    publish("order", order);
  }

  public void instantAction(String id, String type, Map<String, Object> parameters) {
    JsonArray actions = new JsonArray();
    actions.add(OrderActions.write(new Action(type, Action.Blocking.NONE, parameters), id));
    JsonObject message = new JsonObject();
    message.add("actions", actions);
    if (version.startsWith("2.0") && !strict) {
      // Some 2.0 robots, vda-5050-lib's among them, still read the list by its name in 1.1.
      message.add("instantActions", actions);
    }
    publish("instantActions", message);
  }

  private void publish(String kind, JsonObject message) {
    message.addProperty("headerId", headerIds.merge(kind, 1L, Long::sum) - 1);
    message.addProperty("timestamp", timestamps.format(Instant.now()));
    message.addProperty("version", version);
    message.addProperty("manufacturer", robot.manufacturer);
    message.addProperty("serialNumber", robot.serialNumber);
    String topic = prefix + robot.manufacturer + "/" + robot.serialNumber + "/" + kind;
    String text = message.toString();
    log.add(true, topic, text);
    transport.publish(topic, text);
  }
}
