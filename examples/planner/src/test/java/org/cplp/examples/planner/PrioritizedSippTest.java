package org.cplp.examples.planner;

import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class PrioritizedSippTest {
  @TestFactory
  List<DynamicTest> keepsTheContractOfAPrioritizedPlanner() {
    return Contracts.ofPrioritizedPlanner(PrioritizedSipp::new);
  }

  @TestFactory
  List<DynamicTest> keepsTheContractOfAShortPlanner() {
    return Contracts.ofShortPlanner(PrioritizedSipp::new);
  }
}
