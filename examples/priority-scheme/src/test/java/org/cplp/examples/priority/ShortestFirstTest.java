package org.cplp.examples.priority;

import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ShortestFirstTest {
  @TestFactory
  List<DynamicTest> keepsTheContract() {
    return Contracts.ofPriority(new ShortestFirst());
  }
}
