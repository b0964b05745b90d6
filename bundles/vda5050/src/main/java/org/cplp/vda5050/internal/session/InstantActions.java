package org.cplp.vda5050.internal.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.message.VehicleState;
import org.cplp.vda5050.internal.order.BackOff;
import org.cplp.vda5050.internal.order.RobotPublisher;

/** Sends a robot instant actions, ever more rarely while it does not answer. */
final class InstantActions {

  private static final int IDS_KEPT = 4;

  private final RobotPublisher publisher;
  private final Map<String, BackOff> pauses = new HashMap<>();
  private final Map<String, Deque<String>> ids = new HashMap<>();

  private String lastCancel = "";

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
      String id = InstantAction.newId();
      publisher.instantAction(id, type, parameters);
      sent.addFirst(id);
      lastCancel = type.equals(InstantAction.CANCEL_ORDER) ? id : lastCancel;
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
