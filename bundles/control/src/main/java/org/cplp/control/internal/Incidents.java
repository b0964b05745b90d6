package org.cplp.control.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.driver.LinkSetup;

/** What has lately happened that an operator should look into, although it is over. */
final class Incidents {
  private static final double SHOWN_SECONDS = 900;

  private final LinkSetup setup;

  /** By message, when it last applied. */
  private final Map<String, Double> times = new LinkedHashMap<>();

  Incidents(LinkSetup setup) {
    this.setup = setup;
  }

  synchronized void add(String message) {
    times.remove(message);
    times.put(message, setup.clock().getAsDouble());
    setup.warnings().accept(message);
  }

  synchronized List<String> recent() {
    times.values().removeIf(time -> time + SHOWN_SECONDS < setup.clock().getAsDouble());
    return List.copyOf(times.keySet());
  }
}
