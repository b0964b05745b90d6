package org.cplp.vda5050.internal.message;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.mqtt.Payloads;

/**
 * The parts of a state message that the driver acts on.
 *
 * @param nodes those still to be passed
 * @param actions the status of each, by id
 * @param isActing whether an action of an order is yet to end
 * @param isLocalized false if it says that it does not know where it is, or is starting up
 * @param loads how many it carries, if it can tell
 * @param automatic whether its operating mode lets master control send it orders and actions
 * @param fault why the robot can do no work
 * @param standstill why it stands still for now
 * @param obstructed whether something is in its protective field
 * @param charge from 0 to 1
 */
public record VehicleState(
    Header header,
    String orderId,
    long orderUpdateId,
    String lastNodeId,
    long lastNodeSequenceId,
    List<NodeState> nodes,
    Map<String, String> actions,
    boolean isActing,
    boolean isLocalized,
    boolean driving,
    boolean paused,
    Optional<Pose> pose,
    List<VehicleError> errors,
    OptionalInt loads,
    boolean automatic,
    Optional<String> fault,
    Optional<String> standstill,
    boolean obstructed,
    OptionalDouble charge,
    boolean charging) {
  public record NodeState(String id, long sequenceId, boolean released) {}

  public static final String FINISHED = "FINISHED";
  public static final String FAILED = "FAILED";

  private static final Set<String> OVER = Set.of(FINISHED, FAILED);
  private static final Set<String> QUERIES =
      Set.of(InstantAction.STATE_REQUEST, InstantAction.FACTSHEET_REQUEST);

  public static VehicleState read(Node message, Edition edition) {
    Header header = Header.read(message);
    Map<String, String> actions = new HashMap<>();
    Stream.concat(
            message.get("actionStates").list().stream(),
            message.get("instantActionStates").listOrEmpty().stream())
        .forEach(
            action ->
                actions.put(action.get("actionId").text(), action.get("actionStatus").text()));
    List<VehicleError> errors =
        message.get("errors").list().stream().map(VehicleError::read).toList();
    String orderId = message.get("orderId").text();
    // Some robots never finish an instant action, and none of ours sets a robot going.
    boolean isActing =
        message.get("actionStates").list().stream()
            .anyMatch(
                action ->
                    !OVER.contains(action.get("actionStatus").text())
                        && !InstantAction.isOwn(action.get("actionId").text(), orderId)
                        && !QUERIES.contains(action.get("actionType").textOr("")));
    // While a robot starts up, its state may be incomplete or untrue.
    boolean isLocalized =
        Pose.isLocalized(message, edition)
            && !message.get("operatingMode").text().equals("STARTUP");
    boolean paused = message.get("paused").flagOr(false);
    boolean obstructed = message.get("safetyState").get("fieldViolation").flagOr(false);

    Node battery = message.get(edition.word("batteryState"));
    Node percent = battery.get(edition.word("batteryCharge"));
    return new VehicleState(
        header,
        orderId,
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
        isActing,
        isLocalized,
        flag(message.get("driving")),
        paused,
        Pose.read(message, edition).filter(pose -> isLocalized),
        errors,
        message.get("loads").isPresent()
            ? OptionalInt.of(message.get("loads").list().size())
            : OptionalInt.empty(),
        isAutomatic(message),
        actions.containsValue("RETRIABLE")
            ? Optional.of("an action has failed" + lastWords(errors))
            : fault(message, edition, header, errors),
        standstill(message, edition, paused)
            .or(
                () ->
                    Optional.of(
                            "something is in its protective field (fieldViolation)"
                                + lastWords(errors))
                        .filter(cause -> obstructed)),
        obstructed,
        percent.isPresent()
            ? OptionalDouble.of(Math.max(0, Math.min(1, percent.number() / 100)))
            : OptionalDouble.empty(),
        battery.get("charging").flagOr(false));
  }

  public boolean isBusy() {
    return driving || !nodes.isEmpty() || isActing;
  }

  public boolean isOver(String actionId) {
    return OVER.contains(actions.getOrDefault(actionId, ""));
  }

  /**
   * Returns the error that keeps it from going on with its order, although it could take another.
   */
  public Optional<VehicleError> orderStopper() {
    return errors.stream()
        .filter(error -> error.level().equals("CRITICAL") && !nodes.isEmpty())
        .findFirst();
  }

  /** Returns the step that begins where the robot says it last was. */
  public long reached(OrderId order) {
    // Just after taking an order, a robot may still give the last node of the one before.
    long before = nodes.isEmpty() ? lastNodeSequenceId : Math.max(0, nodes.get(0).sequenceId() - 2);
    return order.stepAt(Math.min(lastNodeSequenceId, before));
  }

  /** Returns the step that begins where its base ends. */
  public long baseEnd(OrderId order) {
    return nodes.stream()
        .filter(NodeState::released)
        .mapToLong(node -> order.stepAt(node.sequenceId()))
        .max()
        .orElse(reached(order));
  }

  public List<String> horizon() {
    return nodes.stream().filter(node -> !node.released()).map(NodeState::id).toList();
  }

  /** Returns a clause with the robot's latest error, or nothing. */
  public static String lastWords(List<VehicleError> errors) {
    return errors.isEmpty() ? "" : "; it reports " + errors.get(errors.size() - 1).words();
  }

  private static boolean flag(Node node) {
    if (!node.isPresent()) {
      throw node.invalid("expected true or false, but it is missing");
    }
    return node.flagOr(false);
  }

  private static boolean isAutomatic(Node message) {
    return List.of("AUTOMATIC", "SEMIAUTOMATIC").contains(message.get("operatingMode").text());
  }

  private static Optional<String> fault(
      Node message, Edition edition, Header header, List<VehicleError> errors) {
    if (!edition.covers(header.version())) {
      return Optional.of(
          "it speaks version "
              + Payloads.quote(header.version())
              + " of VDA 5050, not "
              + (edition == Edition.V2 ? "2.0 or 2.1" : "3.0"));
    }
    if (!isAutomatic(message)) {
      return Optional.of(
          "its operating mode is " + Payloads.quote(message.get("operatingMode").text()));
    }
    return errors.stream()
        .filter(error -> error.level().equals("FATAL"))
        .findFirst()
        .map(error -> "it has the fatal error " + error.words());
  }

  private static Optional<String> standstill(Node message, Edition edition, boolean paused) {
    if (!message.get("safetyState").get(edition.word("eStop")).text().equals("NONE")) {
      return Optional.of("its emergency stop is active");
    }

    return paused ? Optional.of("it is paused") : Optional.empty();
  }
}
