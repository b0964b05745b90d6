package org.cplp.server.internal.map;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says how two maps differ in all but their stations, vertices and lanes. It compares their
 * instance files, so it misses nothing that a map may come to hold.
 */
final class FacilityComparison {
  /** These would take most of the memory, or say nothing. */
  private static final Set<String> SKIPPED =
      Set.of("format", "nodes", "links", "stations", "agent_start", "tasks");

  private static final Map<String, String> NOUNS =
      Map.of(
          "types", "type",
          "blocks", "block",
          "lifts", "lift",
          "doors", "door",
          "orderDetails", "order detail");

  private static final int MAX_QUOTED = 300;

  private FacilityComparison() {}

  static Stream<String> describe(MapFiles files, MapDifference difference) {
    JsonObject old = things(files.write(difference.before()));
    JsonObject now = things(files.write(difference.after()));
    return changedKeys(old, now).flatMap(name -> describe(name, old.get(name), now.get(name)));
  }

  private static Stream<String> describe(
      String name, @Nullable JsonElement old, @Nullable JsonElement now) {
    if (old instanceof JsonObject had && now instanceof JsonObject has) {
      return changedKeys(had, has)
          .map(key -> name + ": " + key + change(had.get(key), has.get(key)));
    }
    if (old instanceof JsonObject) {
      return Stream.of(name + " is removed");
    }
    return Stream.of(name + (now instanceof JsonObject ? " is added" : change(old, now)));
  }

  private static Stream<String> changedKeys(JsonObject old, JsonObject now) {
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(old.get(key), now.get(key)));
  }

  private static String change(@Nullable JsonElement old, @Nullable JsonElement now) {
    return " is now " + quote(now) + ", not " + quote(old);
  }

  private static String quote(@Nullable JsonElement value) {
    String text = value == null ? "unset" : value.toString();
    return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
  }

  /** Returns each door, type and so on under the words by which a person knows it. */
  private static JsonObject things(String file) {
    JsonObject things = new JsonObject();
    try (JsonReader json = new JsonReader(new StringReader(file))) {
      collect(json, things);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return things;
  }

  private static void collect(JsonReader json, JsonObject things) throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      if (key.equals("graph")) {
        collect(json, things);
      } else if (SKIPPED.contains(key)) {
        json.skipValue();
      } else {
        add(NOUNS.getOrDefault(key, key), JsonParser.parseReader(json), things);
      }
    }
    json.endObject();
  }

  private static void add(String noun, JsonElement value, JsonObject things) {
    if (value instanceof JsonObject named) {
      named.asMap().forEach((name, thing) -> things.add(noun + " \"" + name + '"', thing));
    } else if (value instanceof JsonArray list) {
      for (JsonElement thing : list) {
        String name = noun + (thing instanceof JsonObject object ? label(object) : "");
        String free = name;
        for (int count = 2; things.has(free); count++) {
          free = name + " (number " + count + ")";
        }
        things.add(free, thing);
      }
    } else {
      things.add(noun, value);
    }
  }

  /** An order detail has no id. It is known by where it applies, and to whom. */
  private static String label(JsonObject thing) {
    if (thing.has("id")) {
      return " " + thing.get("id");
    }
    List<JsonElement> way =
        thing.get("vertices") instanceof JsonArray vertices ? vertices.asList() : List.of();
    String place =
        switch (way.size()) {
          case 0 -> "";
          case 1 -> " at " + way.get(0);
          default -> " from " + way.get(0) + " to " + way.get(way.size() - 1);
        };
    return place
        + Stream.of("station", "type")
            .filter(thing::has)
            .map(key -> " for the " + key + " " + thing.get(key))
            .collect(Collectors.joining());
  }
}
