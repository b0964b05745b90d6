package org.cplp.vda5050.internal.order;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.cplp.vda5050.internal.StateMessage;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.message.VehicleState;
import org.junit.jupiter.api.Test;

/** An order counts as driven until a state proves that it was taken, or never will be. */
class UnconfirmedOrderTest {
  private static final OrderId ID = new OrderId("a", 0, 0, false);
  private static final VehicleState IDLE = StateMessage.with("");
  private static final VehicleState REJECTING =
      StateMessage.with(
          "'errors': [{'errorType': 'orderError', 'errorLevel': 'WARNING', 'errorReferences': [{'referenceKey': 'orderId', 'referenceValue': 'cplp-a-0-0'}]}]");

  @Test
  void silenceProvesNothing() {
    UnconfirmedOrder order = sent(IDLE);
    assertFalse(order.isTaken(IDLE, 1e6) || order.isVoid(IDLE, true, 1e6));
  }

  @Test
  void anIdAloneCountsOnlyOnceTheRestHasHadTimeToShow() {
    VehicleState named = StateMessage.with("'orderId': 'cplp-a-0-0'");
    UnconfirmedOrder order = sent(IDLE);
    assertFalse(order.isTaken(named, 1));
    assertTrue(order.isTaken(named, 1 + BackOff.PATIENCE));
    assertTrue(
        sent(IDLE).isTaken(StateMessage.with("'orderId': 'cplp-a-0-0', 'driving': true"), 1));
  }

  @Test
  void aRejectionVoidsItOnlyIfItIsNewAndNoCopyIsOnItsWay() {
    UnconfirmedOrder order = sent(IDLE);
    assertTrue(order.isVoid(REJECTING, false, 1));
    order.sent(1, "b", 3);
    assertFalse(order.isVoid(REJECTING, false, 4));
    assertFalse(sent(REJECTING).isVoid(REJECTING, false, 1));
  }

  @Test
  void takingALaterOrderThatGoesNowhereVoidsIt() {
    UnconfirmedOrder order = sent(IDLE);
    order.followedBy(ID, 1, 5);
    assertFalse(order.isVoid(StateMessage.with("'orderId': 'cplp-a-0-0'"), true, 6));
    assertTrue(
        order.isVoid(StateMessage.with("'orderId': 'cplp-a-0-0', 'orderUpdateId': 1"), false, 6));
  }

  @Test
  void aVendorsOwnErrorIsARefusalOnceTheOrderIsOverdueOrTheTypeIsKnown() {
    VehicleState odd =
        StateMessage.with("'errors': [{'errorType': 'E42', 'errorLevel': 'WARNING'}]");
    UnconfirmedOrder order = sent(IDLE);
    assertTrue(order.newRefusal(odd, Set.of(), 1).isEmpty());
    assertTrue(order.newRefusal(odd, Set.of(), 3).isPresent());
    assertTrue(order.newRefusal(odd, Set.of(), 4).isEmpty(), "it is told once");
    assertTrue(sent(IDLE).newRefusal(odd, Set.of("E42"), 1).isPresent());
    assertTrue(sent(odd).newRefusal(odd, Set.of(), 3).isEmpty());
  }

  private static UnconfirmedOrder sent(VehicleState before) {
    UnconfirmedOrder order = new UnconfirmedOrder(ID, 0, 0, before, false, 0);
    order.sent(1, "b", 0);
    return order;
  }
}
