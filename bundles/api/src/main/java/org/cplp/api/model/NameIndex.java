package org.cplp.api.model;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds names as people type them: in any case, and with outer, doubled or no-break spaces. */
public final class NameIndex {
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\ufeff]");
  private static final int MAX_NAMED = 6;

  private final Map<String, List<String>> byPlainForm = new HashMap<>();

  public NameIndex(Collection<String> names) {
    names.forEach(
        name -> byPlainForm.computeIfAbsent(plain(name), absent -> new ArrayList<>(1)).add(name));
  }

  /** Returns the form that all ways of typing the text share. */
  public static String plain(String text) {
    String visible =
        INVISIBLE.matcher(Normalizer.normalize(text, Normalizer.Form.NFC)).replaceAll("");
    return SPACES.matcher(visible).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the name that is meant, if there is one. An exact match always wins.
   *
   * @throws InvalidInputException that names the candidates, if there are several
   */
  public Optional<String> find(String typed) {
    return choose(typed, candidates(typed));
  }

  List<String> candidates(String typed) {
    List<String> alike = byPlainForm.getOrDefault(plain(typed), List.of());
    if (alike.size() < 2) {
      return alike;
    }
    // Where names differ only in case, a stray space must not make them ambiguous.
    String composed = Normalizer.normalize(typed, Normalizer.Form.NFC);
    String spaced = SPACES.matcher(composed).replaceAll(" ").strip();
    for (String form :
        List.of(typed, composed, spaced, Normalizer.normalize(spaced, Normalizer.Form.NFD))) {
      if (alike.contains(form)) {
        return List.of(form);
      }
    }
    return alike;
  }

  static Optional<String> choose(String typed, List<String> candidates) {
    if (candidates.size() > 1) {
      throw new InvalidInputException(
          '"'
              + typed
              + "\" could be "
              + candidates.stream()
                  .limit(MAX_NAMED)
                  .map(name -> '"' + name + '"')
                  .collect(Collectors.joining(" or "))
              + (candidates.size() > MAX_NAMED ? " or others" : "")
              + "; write one of them exactly");
    }
    return candidates.stream().findFirst();
  }
}
