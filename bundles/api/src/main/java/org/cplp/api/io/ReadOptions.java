package org.cplp.api.io;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.jspecify.annotations.Nullable;

/** The user's immutable choices for reading a file, by the names of the command line's options. */
public final class ReadOptions {
  /** No choices; warnings are dropped. */
  public static final ReadOptions NONE = new ReadOptions(Map.of(), warning -> {});

  /** Overrides the file's radius, in metres. */
  public static final String RADIUS = "radius";

  /** Overrides the file's speed, in metres per second. */
  public static final String SPEED = "speed";

  /** The encoding of a file that is not UTF-8 and marks no other. */
  public static final String ENCODING = "encoding";

  /** The floor to read. */
  public static final String LEVEL = "level";

  /** The lane graph to read. */
  public static final String GRAPH = "graph";

  /** The vehicle type whose lanes are read. */
  public static final String VEHICLE_TYPE = "vehicle-type";

  /**
   * The value of {@link #LEVEL}, {@link #GRAPH} or {@link #VEHICLE_TYPE} that takes all there are.
   */
  public static final String ALL = "all";

  /** The metres that a full charge drives, for robots whose file gives no battery. */
  public static final String RANGE = "range";

  /** The seconds that a charger takes to fill that battery. */
  public static final String CHARGE_SECONDS = "charge-seconds";

  /** Radians per second, for robots whose file gives no turning speed. */
  public static final String TURN_SPEED = "turn-speed";

  /** The seconds from one floor to the next, for lifts whose map gives none. */
  public static final String LIFT_SECONDS = "lift-seconds";

  /** Metres per unit, for maps that do not say. */
  public static final String SCALE = "scale";

  /** Metres between the cells of a grid. */
  public static final String CELL = "cell";

  /** Present if a grid has diagonal edges. */
  public static final String DIAGONALS = "diagonals";

  /** Metres beyond which an edge is cut into equal parts. */
  public static final String MAX_EDGE = "max-edge";

  /** The path of the map that a scenario belongs to. */
  public static final String MAP = "map";

  /** How many of a scenario's agents to take. */
  public static final String AGENTS = "agents";

  /** Present if a file that gets a warning is to be refused. */
  public static final String STRICT = "strict";

  /** Present if the file came from elsewhere, so that no file that it names may be read. */
  public static final String STANDALONE = "standalone";

  /** The clock time, with or without a date, that is time 0 for a task list. */
  public static final String START_TIME = "start-time";

  /** The zone of a task list's clock times, such as Europe/Berlin. */
  public static final String TIME_ZONE = "time-zone";

  /** How a task list means 01/02/2026: "dmy" or "mdy". */
  public static final String DATE_ORDER = "date-order";

  private final Map<String, String> values;
  private final Consumer<String> warnings;

  private ReadOptions(Map<String, String> values, Consumer<String> warnings) {
    this.values = values;
    this.warnings = warnings;
  }

  /** Returns these options with one more; a null value changes nothing. */
  public ReadOptions with(String name, @Nullable Object value) {
    Map<String, String> changed = new HashMap<>(values);
    if (value != null) {
      changed.put(name, value.toString());
    }
    return new ReadOptions(changed, warnings);
  }

  /** Returns these options with a receiver for warnings. */
  public ReadOptions warningTo(Consumer<String> receiver) {
    return new ReadOptions(values, receiver);
  }

  public Consumer<String> warnings() {
    return warnings;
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

  public Optional<ZoneId> timeZone() {
    return text(TIME_ZONE).map(ReadOptions::zoneNamed);
  }

  /** Returns the zone that a user has named, or throws an {@link InvalidInputException}. */
  public static ZoneId zoneNamed(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException e) {
      throw new InvalidInputException(
          "the time zone \"" + text + "\" is unknown; name one like Europe/Berlin or UTC", e);
    }
  }

  public OptionalDouble radius() {
    return positive(RADIUS);
  }

  public OptionalDouble speed() {
    return positive(SPEED);
  }
}
