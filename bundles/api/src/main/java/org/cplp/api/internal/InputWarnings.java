package org.cplp.api.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.io.Node;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;

/**
 * Warns of what one document or request says in vain, or can hardly mean. Each kind is named once.
 */
public final class InputWarnings {
  /** Keys that hold remarks, at any level. */
  private static final Set<String> REMARKS = Set.of("comment", "note", "description", "$schema");

  /** What other tools call things, in lower case and without separators. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("robot", "agent"),
          Map.entry("vehicle", "agent"),
          Map.entry("robots", "agent_start"),
          Map.entry("agents", "agent_start"),
          Map.entry("jobs", "tasks"),
          Map.entry("orders", "tasks"),
          Map.entry("maxspeed", "speed"),
          Map.entry("speedlimit", "speed"),
          Map.entry("velocity", "speed"),
          Map.entry("position", "pos"),
          Map.entry("node", "vertex"),
          Map.entry("due", "deadline"),
          Map.entry("duration", "dwell"),
          Map.entry("wait", "dwell"));

  private static final double UNIX_TIME = 1e9;
  private static final int LONGEST_DWELL = 86_400;
  private static final int MAX_WARNINGS = 50;
  private static final int MAX_KEY_LENGTH = 80;

  private final Consumer<String> receiver;
  private final Set<String> given = new HashSet<>();

  public InputWarnings(Consumer<String> receiver) {
    this.receiver = receiver;
  }

  /** Warns of the object's keys that are not among {@code known}, or are null. */
  public void checkKeys(Node object, List<String> known) {
    checkKeys(object, known, Set.of());
  }

  /** The same, but passes over keys that other tools write for their own use. */
  public void checkKeys(Node object, List<String> known, Set<String> foreign) {
    for (String key : object.keys()) {
      if (known.contains(key)) {
        if (!object.get(key).isPresent()) {
          once(
              known + key,
              () -> object.get(key).place() + ": it is null, which counts as if it were left out");
        }
      } else if (!foreign.contains(key) && !REMARKS.contains(key)) {
        String shown = key.substring(0, Math.min(key.length(), MAX_KEY_LENGTH));
        once(
            known + key,
            () -> object.place() + ": the key \"" + shown + "\" is not read; " + hint(key, known));
      }
    }
  }

  /** Warns of times that are allowed, but probably in another unit or from another zero. */
  public void checkTimes(Supplier<String> place, Task task) {
    if (task.release() >= UNIX_TIME) {
      once(
          "release",
          () ->
              place.get()
                  + ": the release "
                  + (long) task.release()
                  + " looks like a Unix time, but times are seconds from the site's start");
    }
    if (task.deadline() < task.release()) {
      once(
          "deadline",
          () ->
              place.get()
                  + ": the deadline "
                  + task.deadline()
                  + " is before the release "
                  + task.release()
                  + "; both are times on the site's clock, not durations");
    }
    for (Stop stop : task.stops()) {
      if (stop.dwell() > LONGEST_DWELL) {
        once(
            "dwell",
            () ->
                place.get()
                    + ": the dwell of "
                    + (long) stop.dwell()
                    + " s is longer than a day; check its unit");
      }
    }
  }

  /** Gives the warning, unless one of this kind has been given. */
  public void once(String kind, Supplier<String> message) {
    if (given.size() <= MAX_WARNINGS && given.add(kind)) {
      receiver.accept(
          given.size() <= MAX_WARNINGS
              ? message.get()
              : "there are more warnings; only the first " + MAX_WARNINGS + " are shown");
    }
  }

  private static String hint(String key, List<String> known) {
    String plain = key.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    return Optional.ofNullable(SYNONYMS.get(plain))
        .filter(known::contains)
        .or(() -> Spelling.nearest(plain, known))
        .map(meant -> "did you mean \"" + meant + "\"?")
        .orElse(
            known.isEmpty()
                ? "none is read here"
                : "those read here are " + String.join(", ", known));
  }

  /**
   * A slip in a floor's name makes a floor of its own, where robots are not kept apart from the
   * others.
   */
  public void checkFloors(Roadmap roadmap) {
    Map<String, String> byLetters = new HashMap<>();
    List<String> floors = roadmap.facilities().floors();
    for (String floor : floors.size() > 1 ? floors : List.<String>of()) {
      String letters =
          Normalizer.normalize(floor, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[\\s.]", "");
      String alike = byLetters.putIfAbsent(letters, floor);
      if (floor.isEmpty()) {
        int first =
            IntStream.range(0, roadmap.vertexCount())
                .filter(vertex -> roadmap.facilities().floorName(vertex).isEmpty())
                .findFirst()
                .orElseThrow();
        receiver.accept(
            "vertex \""
                + roadmap.name(first)
                + "\" names no floor although others do, so it counts as on another floor than they");
      } else if (alike != null) {
        receiver.accept(
            "the floors \""
                + alike
                + "\" and \""
                + floor
                + "\" count as two; if they are one, spell them alike");
      }
    }
  }
}
