package org.cplp.api.io;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.jspecify.annotations.Nullable;

/** The user's immutable choices for reading a file, by the names of the command line's options. */
public final class ReadOptions {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Overrides the file's radius, in metres. */
  public static final String RADIUS = "radius";

  /** Overrides the file's speed, in metres per second. */
  public static final String SPEED = "speed";

  /** The encoding of a file that is not UTF-8 and marks no other. */
  public static final String ENCODING = "encoding";

  private final Map<String, String> values;

  private ReadOptions(Map<String, String> values) {
    this.values = values;
  }

  /** Returns these options with one more; a null value changes nothing. */
  public ReadOptions with(String name, @Nullable Object value) {
    Map<String, String> changed = new HashMap<>(values);
    if (value != null) {
      changed.put(name, value.toString());
    }
    return new ReadOptions(changed);
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name));
  }

  /** Returns the option as a number, which must be above 0. */
  public OptionalDouble positive(String name) {
    String text = values.get(name);
    try {
      return text == null
          ? OptionalDouble.empty()
          : OptionalDouble.of(Quantities.positive("--" + name, Double.parseDouble(text)));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--" + name + " must be a number, but is \"" + text + "\"", e);
    }
  }

  public OptionalDouble radius() {
    return positive(RADIUS);
  }

  public OptionalDouble speed() {
    return positive(SPEED);
  }
}
