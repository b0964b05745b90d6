package org.cplp.examples.assignment;

import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class NearestFreeTest {
  @TestFactory
  List<DynamicTest> keepsTheContract() {
    return Contracts.ofAssignment(new NearestFree());
  }
}
