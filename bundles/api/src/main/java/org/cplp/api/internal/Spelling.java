package org.cplp.api.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
  private static final int MAX_EDITS = 2;

  private Spelling() {}

  /**
   * Returns the known word that is the fewest edits away, if one is near or begins with the word.
   */
  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(name -> word.length() <= name.length() + MAX_EDITS)
        .filter(
            name ->
                distance(word, name) <= Math.min(MAX_EDITS, name.length() / 2)
                    || (word.length() > 3 && name.startsWith(word)))
        .min(
            Comparator.<String>comparingInt(name -> distance(word, name))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** Counts a swap of neighbours, the commonest typo, as one edit. */
  private static int distance(String one, String other) {
    int[][] edits = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[one.length()][other.length()];
  }
}
