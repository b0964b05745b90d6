package org.cplp.orchestrator.internal.map;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.cplp.api.planning.Network;
import org.jspecify.annotations.Nullable;

/**
 * Answers that hold for one network, such as distances. It keeps a bounded number of them, and
 * forgets all when it is asked about another network.
 */
public final class NetworkCache<K, V> {
  private final int kept;
  private final Map<K, V> answers;
  private @Nullable Network network;

  private NetworkCache(int kept, boolean byUse) {
    this.kept = kept;
    answers = new LinkedHashMap<>(16, 0.75f, byUse);
  }

  /** Returns a cache that keeps this many earlier answers: those that were worked out last. */
  public static <K, V> NetworkCache<K, V> ofNewest(int kept) {
    return new NetworkCache<>(kept, false);
  }

  /** Returns a cache that keeps this many earlier answers: those that were asked for last. */
  public static <K, V> NetworkCache<K, V> ofLastUsed(int kept) {
    return new NetworkCache<>(kept, true);
  }

  /** Returns the answer, and works it out first if it is not kept. */
  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  public V get(Network current, K question, Function<K, V> work) {
    if (network != current) {
      network = current;
      answers.clear();
    } else if (answers.size() > kept) {
      answers.remove(answers.keySet().iterator().next());
    }
    return answers.computeIfAbsent(question, work);
  }
}
