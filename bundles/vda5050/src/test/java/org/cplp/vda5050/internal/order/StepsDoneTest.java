package org.cplp.vda5050.internal.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalInt;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.mqtt.Payloads;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsDoneTest {
  /** The order leads from a to b and back, and the robot says that it has come to a again. */
  @ParameterizedTest
  @CsvSource({"0, 14", "0.9, 14", "2.1, 12"})
  void aLastNodeIsBelievedOnlyIfThePositionFitsIt(double x, long expected) {
    Roadmap.Builder builder = Roadmap.builder();
    builder.lane(builder.vertex("a", 0, 0), builder.vertex("b", 3, 0));
    StepsDone steps = new StepsDone(builder.build(), 1);
    steps.follow(
        new Itinerary(
            12, 0, true, List.of(Step.move(0, 1, 0, 3), Step.move(1, 0, 3, 6)), List.of(), ""),
        OptionalInt.empty());
    OrderId order = new OrderId("site", 12, 0, false);
    String state =
        """
        {"headerId": 1, "timestamp": "2026-01-01T00:00:00Z", "version": "2.1.0", "orderId": "%s", "orderUpdateId": 0,
         "lastNodeId": "a", "lastNodeSequenceId": 4, "nodeStates": [], "actionStates": [], "errors": [],
         "driving": false, "operatingMode": "AUTOMATIC", "safetyState": {"eStop": "NONE"},
         "agvPosition": {"x": %s, "y": 0, "mapId": "hall", "positionInitialized": true}}
        """
            .formatted(order.text(), x);

    assertEquals(
        expected,
        steps.reached(VehicleState.read(Payloads.parse(UTF_8.encode(state)), Edition.V2), order));
  }
}
