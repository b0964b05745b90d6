package org.cplp.released;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Prints which plug-ins were really called. */
final class Calls {
  private static final Set<String> SEEN = ConcurrentHashMap.newKeySet();

  private Calls() {}

  static void note(String kind) {
    if (SEEN.add(kind)) {
      System.out.println("called: " + kind);
    }
  }
}
