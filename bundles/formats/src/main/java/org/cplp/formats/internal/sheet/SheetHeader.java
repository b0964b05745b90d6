package org.cplp.formats.internal.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.internal.Spelling;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;

/** The header row of a task list: which column is which, and in what unit. */
final class SheetHeader {
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[_ ]+(?:in )?(ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|hh:mm(?::ss)?)[)\\]]?$");
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("from", "pickup"),
          Map.entry("source", "pickup"),
          Map.entry("origin", "pickup"),
          Map.entry("to", "delivery"),
          Map.entry("dropoff", "delivery"),
          Map.entry("drop", "delivery"),
          Map.entry("destination", "delivery"),
          Map.entry("robot", "agent"),
          Map.entry("vehicle", "agent"),
          Map.entry("releasetime", "release"),
          Map.entry("due", "deadline"));

  private final List<String> names = new ArrayList<>();
  private final Map<String, Double> secondsPerUnit = new HashMap<>();

  /** A column under its own name wins over one under a synonym. */
  SheetHeader(Source source, long line, List<String> cells, List<String> known) {
    List<String> plain = cells.stream().map(SheetHeader::plainName).toList();
    for (int i = 0; i < cells.size(); i++) {
      String name =
          plain.contains(meaning(plain.get(i))) || names.contains(meaning(plain.get(i)))
              ? plain.get(i)
              : meaning(plain.get(i));
      if (known.contains(name) && names.contains(name)) {
        throw new InvalidInputException(
            "line " + line + ": the column \"" + name + "\" is there twice");
      }
      if (!known.contains(name) && !name.isEmpty()) {
        source.warn(
            "line "
                + line
                + ": the column \""
                + cells.get(i)
                + "\" is ignored; "
                + Spelling.nearest(name, known)
                    .map(meant -> "did you mean \"" + meant + "\"?")
                    .orElse("those read are " + String.join(", ", known)));
      }
      names.add(name);
      secondsPerUnit.put(name, unitOf(cells.get(i)));
    }
  }

  /** Returns the cell in lower case, without its unit, spaces and marks. */
  static String plainName(String cell) {
    return UNIT.matcher(folded(cell)).replaceFirst("").replaceAll("[\\h_*:-]", "");
  }

  static String meaning(String plainName) {
    return SYNONYMS.getOrDefault(plainName, plainName);
  }

  List<String> names() {
    return names;
  }

  double secondsPerUnit(String column) {
    return secondsPerUnit.getOrDefault(column, 1.0);
  }

  private static double unitOf(String cell) {
    Matcher unit = UNIT.matcher(folded(cell));
    String word = unit.find() ? unit.group(1) : "s";
    if (word.equals("ms")) {
      return 0.001;
    }
    if (word.startsWith("min")) {
      return 60;
    }
    return word.startsWith("h") && !word.contains(":") ? 3600 : 1;
  }

  /** Full-width letters and brackets become the plain ones. */
  private static String folded(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
