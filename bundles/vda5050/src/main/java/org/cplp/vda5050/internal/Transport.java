package org.cplp.vda5050.internal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** A broker, as the driver uses it. Messages may be lost. */
public interface Transport extends AutoCloseable {
  /** A message; a retained one may be of any age. */
  record Message(String topic, ByteBuffer payload, boolean retained) {}

  /** Keeps the connection up, and returns what has arrived. */
  List<Message> receive();

  void publish(String topic, String payload);

  /** Returns why there is no connection, if there is none. */
  Optional<String> fault();

  @Override
  void close();
}
