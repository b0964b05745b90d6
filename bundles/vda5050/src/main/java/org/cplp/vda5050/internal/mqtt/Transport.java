package org.cplp.vda5050.internal.mqtt;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** A broker, as the driver uses it. Messages may be lost. */
public interface Transport extends AutoCloseable {
  /** A message; a retained one may be of any age. */
  record Message(String topic, ByteBuffer payload, boolean retained) {}

  /** Keeps the connection up, and returns what has arrived. */
  public List<Message> receive();

  public void publish(String topic, String payload);

  /** Returns why there is no connection, if there is none. */
  public Optional<String> fault();

  @Override
  public void close();
}
