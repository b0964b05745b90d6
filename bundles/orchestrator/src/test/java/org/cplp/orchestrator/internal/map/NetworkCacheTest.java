package org.cplp.orchestrator.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.cplp.api.model.Instance;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.Sketch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.junit.jupiter.api.Test;

class NetworkCacheTest {
  private final Instance site = new Sketch().lane(0, 0, 1, 0).build();
  private final Network network =
      new ExactPrecomputation().prepare(site.roadmap(), site.fleet(), 0);

  @Test
  void oneKindDropsTheOldestAnswerAndTheOtherTheOneLongestUnused() {
    assertEquals("abca", workedOut(NetworkCache.ofNewest(2), network, "abaca"));
    assertEquals("abcb", workedOut(NetworkCache.ofLastUsed(2), network, "abacab"));
  }

  @Test
  void noAnswerOutlivesItsNetwork() {
    NetworkCache<Character, Character> cache = NetworkCache.ofNewest(10);

    assertEquals("ab", workedOut(cache, network, "abab"));
    assertEquals("ba", workedOut(cache, network.withClosed(Set.of(0)), "bab"));
  }

  /** Asks each letter in turn, and returns those that were not kept. */
  private static String workedOut(
      NetworkCache<Character, Character> cache, Network current, String questions) {
    StringBuilder asked = new StringBuilder();
    for (int i = 0; i < questions.length(); i++) {
      char answer =
          cache.get(
              current,
              questions.charAt(i),
              letter -> {
                asked.append(letter);
                return letter;
              });
      assertEquals(questions.charAt(i), answer);
    }
    return asked.toString();
  }
}
