package org.cplp.vda5050.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.mqtt.Payloads;

/** Builds the state of a robot that stands idle and sound, but for what a test says. */
public final class StateMessage {
  private static final String IDLE =
      """
      {'headerId': 1, 'timestamp': '2026-01-01T00:00:00Z', 'version': '2.1.0', 'orderId': '', 'orderUpdateId': 0,
       'lastNodeId': 'a', 'lastNodeSequenceId': 0, 'nodeStates': [], 'actionStates': [], 'errors': [], 'driving': false,
       'operatingMode': 'AUTOMATIC', 'safetyState': {'eStop': 'NONE'}, 'batteryState': {}}
      """;

  private StateMessage() {}

  /** Takes members of a JSON object, with single quotes for double ones. */
  public static VehicleState with(String members) {
    JsonObject state = JsonParser.parseString(IDLE).getAsJsonObject();
    state.asMap().putAll(JsonParser.parseString("{" + members + "}").getAsJsonObject().asMap());
    return VehicleState.read(Payloads.parse(UTF_8.encode(state.toString())), Edition.V2);
  }
}
