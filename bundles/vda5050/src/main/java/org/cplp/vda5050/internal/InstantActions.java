package org.cplp.vda5050.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Sends a robot instant actions, ever more rarely while it does not answer. */
final class InstantActions {
  static final String STATE_REQUEST = "stateRequest";
  static final String CANCEL_ORDER = "cancelOrder";
  static final String FACTSHEET_REQUEST = "factsheetRequest";

  private static final int IDS_KEPT = 4;

  private final RobotPublisher publisher;
  private final Map<String, BackOff> pauses = new HashMap<>();
  private final Map<String, Deque<String>> ids = new HashMap<>();

  InstantActions(RobotPublisher publisher) {
    this.publisher = publisher;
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
      sent.addFirst(publisher.instantAction(type, parameters));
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
