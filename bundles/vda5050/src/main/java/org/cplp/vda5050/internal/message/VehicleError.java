package org.cplp.vda5050.internal.message;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.mqtt.Payloads;

/**
 * An entry of a state's errors.
 *
 * @param words its type and description, quoted
 * @param references what it is about, by key
 */
public record VehicleError(
    String type, String words, String level, Map<String, String> references) {
  private static final Set<String> REJECTIONS =
      Set.of(
          "validationError",
          "orderError",
          "orderUpdateError",
          "noRouteError",
          "VALIDATION_FAILURE",
          "UNSUPPORTED_PARAMETER",
          "INVALID_ORDER",
          "INVALID_ORDER_ACTION",
          "OUTDATED_ORDER_UPDATE",
          "ORDER_UPDATE_FOLLOWING_CANCEL",
          "OTHER_ORDER_ACTIVE",
          "START_NODE_OUT_OF_RANGE",
          "NO_ROUTE_TO_TARGET",
          "MOBILE_ROBOT_NOT_AVAILABLE",
          "UNKNOWN_MAP_ID",
          "INSUFFICIENT_MEMORY");
  private static final Set<String> ABOUT_ACTIONS =
      Set.of("noOrderToCancel", "NO_ORDER_TO_CANCEL", "INVALID_INSTANT_ACTION");

  static VehicleError read(Node error) {
    String type = error.get("errorType").text();
    String description = error.get("errorDescription").textOr("");
    Map<String, String> references = new HashMap<>();
    for (Node reference : error.get("errorReferences").listOrEmpty()) {
      if (reference.get("referenceValue").isText()) {
        references.put(
            reference.get("referenceKey").textOr(""), reference.get("referenceValue").text());
      }
    }
    return new VehicleError(
        type,
        Payloads.quote(type + (description.isEmpty() ? "" : ": " + description)),
        error.get("errorLevel").text(),
        references);
  }

  /** Returns whether the standard names this type for an order that was not taken. */
  public boolean isRejection() {
    return REJECTIONS.contains(type);
  }

  /** Returns whether it names this order, and no other update of it. */
  public boolean isAbout(String orderId, long update) {
    return orderId.equals(references.get("orderId"))
        && references.getOrDefault("orderUpdateId", "0").equals(String.valueOf(update));
  }

  /** Returns whether it tells of an instant action, or of another order or update. */
  public boolean isAboutOtherThan(String orderId, long update) {
    return ABOUT_ACTIONS.contains(type)
        || !references.getOrDefault("orderId", orderId).equals(orderId)
        || !references
            .getOrDefault("orderUpdateId", String.valueOf(update))
            .equals(String.valueOf(update));
  }
}
