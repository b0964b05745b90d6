package org.cplp.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Something that a real robot is told to do, in VDA 5050's terms. Planning takes no notice of it.
 *
 * @param parameters each is text, a number, a boolean, or a list or map of such
 */
public record Action(String type, Blocking blocking, Map<String, Object> parameters) {
  public Action {
    if (Quantities.present("an action's type", type).isEmpty()) {
      throw new InvalidInputException("an action's type cannot be empty");
    }
    Quantities.present("an action's blocking type", blocking);
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
  }

  /** What else a robot may do during an action. */
  public enum Blocking {
    /** It neither drives nor does another action. */
    HARD,
    /** It may drive, but does no other action. */
    SINGLE,
    /** It does not drive, but may do other actions. */
    SOFT,
    /** It may do both. */
    NONE
  }
}
