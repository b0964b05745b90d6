package org.cplp.examples.dispatch;

import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReturnHomeTest {
  @TestFactory
  List<DynamicTest> keepsTheContract() {
    return Contracts.ofDispatch(new ReturnHome());
  }
}
