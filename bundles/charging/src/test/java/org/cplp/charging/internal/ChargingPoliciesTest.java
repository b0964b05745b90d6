package org.cplp.charging.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.model.Battery;
import org.cplp.api.model.RobotType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargingPoliciesTest {
  private static final RobotType TYPE = new RobotType(1, 1).withBattery(new Battery(100, 60));

  @ParameterizedTest
  @CsvSource({"0.3, 0, 0.3", "0.3, 1, 0.7", "0.3, 50, 1"})
  void anOpportunityTakesWhatIsNeededAndMoreForABacklog(
      double needed, double backlog, double charge) {
    assertEquals(charge, new OpportunityCharging().chargeTo(TYPE, needed, backlog), 1e-9);
  }

  @Test
  void fullChargingGoesLaterAndTakesAll() {
    assertTrue(new FullCharging().topUpBelow(TYPE) < new OpportunityCharging().topUpBelow(TYPE));
    assertEquals(1, new FullCharging().chargeTo(TYPE, 0.1, 0));
  }
}
