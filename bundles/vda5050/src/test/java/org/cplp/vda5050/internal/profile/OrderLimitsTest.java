package org.cplp.vda5050.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.message.Edition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderLimitsTest {
  private static final JsonObject ORDER =
      JsonParser.parseString(
              """
      {'orderId': '1', 'edges': [], 'nodes': [{'nodeId': '12345', 'actions': [
        {'actionId': '2', 'actionType': 'beep'},
        {'actionId': '3', 'actionType': 'pick', 'actionParameters': [{'key': 'loadId', 'value': 'box'}, {'key': 'side', 'value': 1}]}]}]}
      """)
          .getAsJsonObject();

  @ParameterizedTest
  @CsvSource({
    "maxStringLens, idLen, 5, characters in an id",
    "maxStringLens, enumLen, 6, characters in a parameter's name",
    "maxStringLens, loadIdLen, 3, characters in a load's id",
    "maxArrayLens, node.actions, 2, actions on one node",
    "maxArrayLens, actions.actionsParameters, 2, parameters of one action"
  })
  void anOrderMayReachEachLimitButNotPassIt(String group, String limit, int needed, String what) {
    assertEquals(Optional.empty(), objection(group, limit, needed));
    assertEquals(Optional.empty(), objection(group, limit, 0));
    String objection = objection(group, limit, needed - 1).orElseThrow();
    assertTrue(objection.contains((needed - 1) + " " + what), objection);
  }

  private static Optional<String> objection(String group, String limit, int value) {
    return OrderLimits.read(Node.root(Map.of(group, Map.of(limit, value))), Edition.V2)
        .objectionTo(ORDER);
  }
}
