package org.cplp.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Something that a real robot is told to do, in VDA 5050's terms. Planning takes no notice of it.
 *
 * @param blocking {@code HARD}, {@code SINGLE}, {@code SOFT} or {@code NONE}
 * @param parameters each is text, a number, a boolean, or a list or map of such
 */
public record Action(String type, String blocking, Map<String, Object> parameters) {
  public static final String HARD = "HARD";

  public Action {
    if (Quantities.present("an action's type", type).isEmpty()) {
      throw new InvalidInputException("an action's type cannot be empty");
    }
    if (!List.of(HARD, "SINGLE", "SOFT", "NONE")
        .contains(Quantities.present("an action's blocking type", blocking))) {
      throw new InvalidInputException(
          "the blocking type must be HARD, SINGLE, SOFT or NONE, but is \"" + blocking + "\"");
    }
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }
}
