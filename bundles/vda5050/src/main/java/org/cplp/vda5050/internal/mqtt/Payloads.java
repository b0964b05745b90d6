package org.cplp.vda5050.internal.mqtt;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;

/** Reads the JSON that robots and devices send. */
public final class Payloads {
  public static final int MAX_BYTES = 16 << 20;

  private static final int MAX_QUOTED = 200;
  private static final Gson JSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private Payloads() {}

  public static Node parse(ByteBuffer payload) {
    if (payload.remaining() > MAX_BYTES) {
      throw new InvalidInputException("it is over " + MAX_BYTES + " bytes");
    }
    try {
      return Node.root(
          JSON.fromJson(
              StandardCharsets.UTF_8.newDecoder().decode(payload.duplicate()).toString(),
              Object.class));
    } catch (JsonParseException | CharacterCodingException e) {
      throw new InvalidInputException("it is not JSON in UTF-8", e);
    }
  }

  /** Returns a robot's or device's own words, fit for one line of a log. */
  public static String quote(String text) {
    return '"'
        + text.substring(0, Math.min(MAX_QUOTED, text.length())).replaceAll("\\p{C}", "?")
        + '"';
  }
}
