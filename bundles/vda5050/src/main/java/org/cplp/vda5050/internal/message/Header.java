package org.cplp.vda5050.internal.message;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.cplp.api.io.Node;

/** What tells one message of a robot from an earlier one. */
public record Header(long id, Instant time, String version) {
  public static Header read(Node message) {
    Node timestamp = message.get("timestamp");
    try {
      return new Header(
          count(message.get("headerId")),
          OffsetDateTime.parse(timestamp.text()).toInstant(),
          message.get("version").text());
    } catch (DateTimeException e) {
      throw timestamp.invalid("expected a time such as 2017-04-15T11:40:03.12Z");
    }
  }

  static long count(Node node) {
    double value = node.number();
    if (value < 0 || value != Math.rint(value) || value >= 0x1p32) {
      throw node.invalid("expected a whole number from 0 to 4294967295");
    }
    return (long) value;
  }

  /** Either is enough: a robot that restarts counts anew, and a clock may be set back. */
  public boolean follows(Header earlier) {
    return id > earlier.id || time.isAfter(earlier.time);
  }
}
