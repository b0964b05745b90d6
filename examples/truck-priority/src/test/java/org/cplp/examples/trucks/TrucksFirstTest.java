package org.cplp.examples.trucks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cplp.testkit.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class TrucksFirstTest {
  @TempDir private Path folder;

  @TestFactory
  List<DynamicTest> keepsTheContract() {
    return Contracts.ofPriority(new TrucksFirst(folder.resolve("trucks.txt")));
  }

  @Test
  void theVersionChangesOnlyWhenATruckComesOrGoes() throws IOException {
    Path file = folder.resolve("trucks.txt");
    TrucksFirst scheme = new TrucksFirst(file);
    long none = scheme.version();
    Files.writeString(file, "dock-3\n");
    long one = scheme.version();
    assertNotEquals(none, one);
    Files.writeString(file, "\uFEFFdock-3 \r\n");
    assertEquals(one, scheme.version());
    Files.delete(file);
    assertNotEquals(one, scheme.version());
  }
}
