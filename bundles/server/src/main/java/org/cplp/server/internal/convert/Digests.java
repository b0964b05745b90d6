package org.cplp.server.internal.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;

/** Short forms of maps and texts, to tell whether they are the same as before. */
public final class Digests {
  private static final int TAG_DIGITS = 16;

  private Digests() {}

  /**
   * Returns a digest of all that stored plans depend on: the vertices, the edges, the floors and
   * the fleet. Chargers, parking and the like are left out, so that a map opens the data that
   * version 1.0 made of it.
   */
  public static String ofGeometry(Instance instance) {
    MessageDigest digest = sha256();
    DoubleConsumer number =
        value -> digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(value + 0.0).array());
    Roadmap roadmap = instance.roadmap();
    DoubleStream.of(instance.fleet().radius(), instance.fleet().speed(), roadmap.vertexCount())
        .forEach(number);
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      DoubleStream.of(roadmap.x(vertex), roadmap.y(vertex), roadmap.name(vertex).length())
          .forEach(number);
      digest.update(roadmap.name(vertex).getBytes(UTF_8));
    }
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      DoubleStream.of(roadmap.source(edge), roadmap.target(edge), roadmap.speedLimit(edge))
          .forEach(number);
    }
    instance
        .fleet()
        .types()
        .forEach(
            (name, type) -> {
              digest.update(name.getBytes(UTF_8));
              DoubleStream.of(
                      type.radius(),
                      type.speed(),
                      type.turnSpeed(),
                      type.battery().map(Battery::range).orElse(0.0),
                      type.battery().map(Battery::chargeSeconds).orElse(0.0))
                  .forEach(number);
              IntStream.range(0, roadmap.edgeCount())
                  .mapToDouble(edge -> roadmap.speedLimit(edge, name))
                  .forEach(number);
            });
    if (roadmap.facilities().floors().size() > 1) {
      IntStream.range(0, roadmap.vertexCount())
          .map(roadmap.facilities()::floor)
          .asDoubleStream()
          .forEach(number);
      roadmap.facilities().lifts().stream().mapToDouble(Lift::secondsPerFloor).forEach(number);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  public static String ofText(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a short digest of this text in quotes, as the header {@code ETag} has it. */
  public static String entityTag(String state) {
    return '"' + ofText(state).substring(0, TAG_DIGITS) + '"';
  }
}
