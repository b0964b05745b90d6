package org.cplp.vda5050.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Sends a robot instant actions, ever more rarely while it does not answer. */
final class InstantActions {
  static final String STATE_REQUEST = "stateRequest";
  static final String CANCEL_ORDER = "cancelOrder";
  static final String FACTSHEET_REQUEST = "factsheetRequest";

  private static final int IDS_KEPT = 4;

  /** Ids are short and numeric, since the first go out before a factsheet can ask for that. */
  private static final long LEAST_ID = 900_000_000_000L;

  private static final Pattern OWN_ID = Pattern.compile("90\\d{10}");

  /** What versions 1.0 and 1.1 sent, which a robot may still list. */
  private static final Pattern EARLIER_ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final RobotPublisher publisher;
  private final Map<String, BackOff> pauses = new HashMap<>();
  private final Map<String, Deque<String>> ids = new HashMap<>();

  private String lastCancel = "";

  InstantActions(RobotPublisher publisher) {
    this.publisher = publisher;
  }

  /**
   * Returns whether this site, before or after a restart, gave an instant action this id.
   *
   * @param orderId of the order that the robot holds. Another master's orders may have any ids
   */
  static boolean isOwn(String id, String orderId) {
    return OWN_ID.matcher(id).matches()
        || (EARLIER_ID.matcher(id).matches() && (orderId.isEmpty() || orderId.startsWith("cplp-")));
  }

  /** Sends one, unless the robot has not had time to answer the last of its type. */
  void ask(String type, double now) {
    ask(type, Map.of(), now);
  }

  void ask(String type, Map<String, Object> parameters, double now) {
    BackOff pause = pauses.computeIfAbsent(type, absent -> BackOff.forMessages());
    if (pause.isDue(now)) {
      pause.tried(now);
      Deque<String> sent = ids.computeIfAbsent(type, absent -> new ArrayDeque<>());
      String id = String.valueOf(LEAST_ID + ThreadLocalRandom.current().nextLong(10_000_000_000L));
      publisher.instantAction(id, type, parameters);
      sent.addFirst(id);
      lastCancel = type.equals(CANCEL_ORDER) ? id : lastCancel;
      if (sent.size() > IDS_KEPT) {
        sent.removeLast();
      }
    }
  }

  /** Returns whether the state mentions one of this type, sent since it was last settled. */
  boolean isAnswered(String type, VehicleState state) {
    return ids.getOrDefault(type, new ArrayDeque<>()).stream()
        .anyMatch(
            id ->
                state.actions().containsKey(id)
                    || state.errors().stream()
                        .anyMatch(error -> error.references().containsValue(id)));
  }

  /** Returns the ids of the last few of this type, sent since it was last settled. */
  List<String> sent(String type) {
    return List.copyOf(ids.getOrDefault(type, new ArrayDeque<>()));
  }

  /** Returns whether the robot is still bringing a cancelled order to its end. */
  boolean isCancelling(VehicleState state) {
    return List.of("INITIALIZING", "RUNNING", "PAUSED")
        .contains(state.actions().getOrDefault(lastCancel, ""));
  }

  /** The next one of this type may go at once. */
  void hurry(String type) {
    pauses.remove(type);
  }

  /** Those sent so far are of no more interest. */
  void settle(String type) {
    hurry(type);
    ids.remove(type);
  }
}
