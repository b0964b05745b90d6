package org.cplp.vda5050.internal.profile;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.mqtt.Payloads;

/** What a robot's factsheet says that it can read of an order. */
public record OrderLimits(
    int idLength,
    boolean numericIds,
    int wordLength,
    int loadIdLength,
    int messageLength,
    int nodeActions,
    int edgeActions,
    int parameters) {
  static final OrderLimits NONE = read(Node.root(null), Edition.V2);

  /** The longest of the ids that spell out their parts. */
  private static final int LONG_ID = 36;

  /** Room for the header that a message gets when it is published. */
  private static final int HEADER_LENGTH = 200;

  static OrderLimits read(Node limits, Edition edition) {
    Node strings = limits.get(edition.word("maxStringLens"));
    Node arrays = limits.get(edition.word("maxArrayLens"));
    return new OrderLimits(
        limit(strings.get(edition.word("idLen"))),
        strings.get("idNumericalOnly").flagOr(false),
        limit(strings.get("enumLen")),
        limit(strings.get(edition.word("loadIdLen"))),
        limit(strings.get(edition.word("msgLen"))),
        limit(arrays.get("node.actions")),
        limit(arrays.get("edge.actions")),
        limit(arrays.get("actions.actionsParameters")));
  }

  /** What a robot leaves out, or sets to 0, is no limit. */
  static int limit(Node given) {
    return given.numberOr(0) >= 1 ? (int) given.number() : Integer.MAX_VALUE;
  }

  public boolean needsShortIds() {
    return numericIds || idLength < LONG_ID;
  }

  public boolean allows(String id) {
    return ruleAgainst(id).isEmpty();
  }

  /** Returns the rule that the id breaks, in words. */
  Optional<String> ruleAgainst(String id) {
    if (numericIds && !id.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
      return Optional.of("its factsheet allows only digits in an id");
    }
    return id.length() > idLength ? Optional.of(idRule()) : Optional.empty();
  }

  String idRule() {
    return "its factsheet allows " + idLength + " characters in an id";
  }

  /** Returns why the robot could not read the order, if that is so. */
  public Optional<String> objectionTo(JsonObject order) {
    if (equals(NONE)) {
      return Optional.empty();
    }
    List<String> found = new ArrayList<>();
    for (JsonObject node : listed(order, "nodes")) {
      checkElement(node, "node", nodeActions, found);
    }
    for (JsonObject edge : listed(order, "edges")) {
      checkElement(edge, "edge", edgeActions, found);
    }
    checkId(order.get("orderId").getAsString(), found);
    checkSize(
        order.toString().length() + HEADER_LENGTH, messageLength, "characters in a message", found);
    return found.stream().findFirst();
  }

  private void checkElement(JsonObject element, String kind, int mostActions, List<String> found) {
    checkId(element.get(kind + "Id").getAsString(), found);
    checkSize(listed(element, "actions").size(), mostActions, "actions on one " + kind, found);
    for (JsonObject action : listed(element, "actions")) {
      checkId(action.get("actionId").getAsString(), found);
      checkSize(
          action.get("actionType").getAsString().length(),
          wordLength,
          "characters in an action's type",
          found);
      checkSize(
          listed(action, "actionParameters").size(), parameters, "parameters of one action", found);
      for (JsonObject parameter : listed(action, "actionParameters")) {
        String key = parameter.get("key").getAsString();
        checkSize(key.length(), wordLength, "characters in a parameter's name", found);
        if (key.equals("loadId") && parameter.get("value").isJsonPrimitive()) {
          checkSize(
              parameter.get("value").getAsString().length(),
              loadIdLength,
              "characters in a load's id",
              found);
        }
      }
    }
  }

  private void checkId(String id, List<String> found) {
    ruleAgainst(id)
        .ifPresent(rule -> found.add(rule + ", but its order needs " + Payloads.quote(id)));
  }

  private static void checkSize(int needed, int allowed, String what, List<String> found) {
    if (needed > allowed) {
      found.add("its factsheet allows " + allowed + " " + what + ", but its order needs " + needed);
    }
  }

  private static List<JsonObject> listed(JsonObject owner, String key) {
    return owner.has(key)
        ? owner.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }
}
