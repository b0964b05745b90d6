package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Holds messages to the standard's own schemas, which the project does not carry. The variables
 * VDA5050_V2_SCHEMAS and VDA5050_V3_SCHEMAS name their folders.
 */
final class VdaSchemas {
  private static final Map<Path, JsonSchema> LOADED = new ConcurrentHashMap<>();

  private VdaSchemas() {}

  static String variable(boolean isVersion3) {
    return isVersion3 ? "VDA5050_V3_SCHEMAS" : "VDA5050_V2_SCHEMAS";
  }

  static void check(boolean isVersion3, String topic, String message) {
    String folder = System.getenv(variable(isVersion3));
    if (folder != null) {
      JsonSchema schema =
          LOADED.computeIfAbsent(Path.of(folder, topic + ".schema"), VdaSchemas::load);
      assertEquals(Set.of(), schema.validate(message, InputFormat.JSON), message);
    }
  }

  private static JsonSchema load(Path file) {
    try {
      return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
