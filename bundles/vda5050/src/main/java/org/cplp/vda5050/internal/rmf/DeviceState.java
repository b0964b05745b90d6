package org.cplp.vda5050.internal.rmf;

import java.util.Map;
import java.util.Optional;
import org.cplp.api.io.Node;

/**
 * What a door or lift last said.
 *
 * @param floor where a lift stands still; empty while it moves, and for a door
 * @param session who holds a lift
 * @param fault why it cannot be used
 */
record DeviceState(
    double heardAt, boolean open, String floor, String session, Optional<String> fault) {
  static final int CLOSED = 0;
  static final int OPEN = 2;

  private static final int DOOR_OFFLINE = 3;
  private static final int STOPPED = 0;
  private static final Map<Integer, String> LIFT_FAULTS =
      Map.of(3, "it is in fire mode", 4, "it is offline", 5, "it is in emergency mode");

  static DeviceState ofDoor(Node message, double now) {
    Node mode = message.get("current_mode");
    double value = (mode.isMap() ? mode.get("value") : mode).number();
    return new DeviceState(
        now,
        value == OPEN,
        "",
        "",
        value == DOOR_OFFLINE ? Optional.of("it is offline") : Optional.empty());
  }

  static DeviceState ofLift(Node message, double now) {
    return new DeviceState(
        now,
        message.get("door_state").number() == OPEN,
        message.get("motion_state").number() == STOPPED ? message.get("current_floor").text() : "",
        message.get("session_id").textOr(""),
        Optional.ofNullable(LIFT_FAULTS.get((int) message.get("current_mode").number())));
  }
}
