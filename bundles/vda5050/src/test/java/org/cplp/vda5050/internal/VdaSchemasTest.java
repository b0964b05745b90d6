package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.util.Map;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Is skipped without the schemas, so that a build's report shows that no message was held to them.
 */
class VdaSchemasTest {
  @ParameterizedTest
  @ValueSource(strings = {"2.1.0", "3.0.0"})
  void ordersFitTheStandardsSchemaAndADamagedOneDoesNot(String version) {
    boolean isVersion3 = version.startsWith("3");
    assumeTrue(
        System.getenv(VdaSchemas.variable(isVersion3)) != null,
        VdaSchemas.variable(isVersion3) + " is not set");
    Sketch sketch = new Sketch().lane(0, 0, 5, 0).agent(0, 0);
    try (FakeFloor floor =
        new FakeFloor(
            sketch.build(), 1, Map.of("always-theta", "true"), agv -> agv.version = version)) {
      floor.submit(Job.through(0, sketch.at(5, 0), sketch.at(1, 0)));
      floor.finish();

      JsonObject order = floor.agvs.get(0).orders.get(0);
      VdaSchemas.check(isVersion3, "order", order.toString());
      order.remove("nodes");
      assertThrows(
          AssertionError.class, () -> VdaSchemas.check(isVersion3, "order", order.toString()));
    }
  }
}
