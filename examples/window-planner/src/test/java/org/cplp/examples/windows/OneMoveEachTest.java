package org.cplp.examples.windows;

import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class OneMoveEachTest {
  @TestFactory
  List<DynamicTest> keepsTheContract() {
    return Contracts.ofWindowPlanner(OneMoveEach::new);
  }
}
