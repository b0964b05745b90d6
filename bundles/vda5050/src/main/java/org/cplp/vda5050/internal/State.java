package org.cplp.vda5050.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.io.Node;

/**
 * The parts of a state message that the driver acts on.
 *
 * @param nodes those still to be passed
 * @param actions the status of each, by id
 * @param rejections the errors that tell of an order not taken
 * @param fault why the robot can do no work; empty if it can
 * @param standstill why it stands still for now; empty if it does not
 * @param obstructed whether something is in its protective field
 */
record State(
    Header header,
    String orderId,
    long orderUpdateId,
    String lastNodeId,
    long lastNodeSequenceId,
    List<NodeState> nodes,
    Map<String, String> actions,
    boolean driving,
    boolean paused,
    Optional<Pose> pose,
    List<String> rejections,
    String fault,
    String standstill,
    boolean obstructed) {
  record NodeState(String id, long sequenceId, boolean released) {}

  static final String FINISHED = "FINISHED";
  static final String FAILED = "FAILED";

  private static final Set<String> REJECTIONS =
      Set.of("validationError", "orderError", "orderUpdateError", "noRouteError");
  private static final int MAX_QUOTED = 200;

  static State read(Node message) {
    Header header = Header.read(message);
    Map<String, String> actions = new HashMap<>();
    message
        .get("actionStates")
        .list()
        .forEach(
            action ->
                actions.put(action.get("actionId").text(), action.get("actionStatus").text()));
    List<Node> errors = message.get("errors").list();
    boolean paused = message.get("paused").flagOr(false);
    return new State(
        header,
        message.get("orderId").text(),
        Header.count(message.get("orderUpdateId")),
        message.get("lastNodeId").text(),
        Header.count(message.get("lastNodeSequenceId")),
        message.get("nodeStates").list().stream()
            .map(
                node ->
                    new NodeState(
                        node.get("nodeId").text(),
                        Header.count(node.get("sequenceId")),
                        flag(node.get("released"))))
            .sorted(Comparator.comparingLong(NodeState::sequenceId))
            .toList(),
        actions,
        flag(message.get("driving")),
        paused,
        Pose.read(message),
        errors.stream()
            .filter(error -> REJECTIONS.contains(error.get("errorType").text()))
            .map(State::describe)
            .toList(),
        fault(message, header, errors),
        standstill(message, paused),
        message.get("safetyState").get("fieldViolation").flagOr(false));
  }

  boolean isBusy() {
    return driving
        || !nodes.isEmpty()
        || actions.values().stream()
            .anyMatch(status -> !status.equals(FINISHED) && !status.equals(FAILED));
  }

  /** Returns the step that begins where the robot last was. */
  long reached(OrderId order) {
    // Just after taking an order, a robot may still give the last node of the one before.
    long before = nodes.isEmpty() ? lastNodeSequenceId : Math.max(0, nodes.get(0).sequenceId() - 2);
    return order.stepAt(Math.min(lastNodeSequenceId, before));
  }

  /** Returns the step that begins where its base ends. */
  long baseEnd(OrderId order) {
    return nodes.stream()
        .filter(NodeState::released)
        .mapToLong(node -> order.stepAt(node.sequenceId()))
        .max()
        .orElse(reached(order));
  }

  List<String> horizon() {
    return nodes.stream().filter(node -> !node.released()).map(NodeState::id).toList();
  }

  /** Returns a robot's own words, fit for one line of a log. */
  static String quote(String text) {
    return '"'
        + text.substring(0, Math.min(MAX_QUOTED, text.length())).replaceAll("\\p{C}", "?")
        + '"';
  }

  private static boolean flag(Node node) {
    if (!node.isPresent()) {
      throw node.invalid("expected true or false, but it is missing");
    }
    return node.flagOr(false);
  }

  private static String fault(Node message, Header header, List<Node> errors) {
    String mode = message.get("operatingMode").text();
    if (!header.version().matches("2\\.[01](\\.\\d+)?")) {
      return "it speaks version " + quote(header.version()) + " of VDA 5050, not 2.0 or 2.1";
    }
    if (!mode.equals("AUTOMATIC") && !mode.equals("SEMIAUTOMATIC")) {
      return "its operating mode is " + quote(mode);
    }
    return errors.stream()
        .filter(error -> error.get("errorLevel").text().equals("FATAL"))
        .findFirst()
        .map(error -> "it has the fatal error " + describe(error))
        .orElse(
            message.get("agvPosition").get("positionInitialized").flagOr(true)
                ? ""
                : "it is off the map: its position is not initialized");
  }

  private static String standstill(Node message, boolean paused) {
    if (!message.get("safetyState").get("eStop").text().equals("NONE")) {
      return "its emergency stop is active";
    }
    if (message.get("batteryState").get("charging").flagOr(false)) {
      return "it is charging";
    }
    return paused ? "it is paused" : "";
  }

  private static String describe(Node error) {
    String description = error.get("errorDescription").textOr("");
    return quote(error.get("errorType").text() + (description.isEmpty() ? "" : ": " + description));
  }
}
