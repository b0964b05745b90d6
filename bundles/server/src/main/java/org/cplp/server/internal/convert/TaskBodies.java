package org.cplp.server.internal.convert;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.function.Consumer;

/** Works on tasks as they are stored, which needs no map: their stops may be on an earlier one. */
public final class TaskBodies {
  public static final String VERTEX = "vertex";
  public static final String STATION = "station";

  private TaskBodies() {}

  /** Returns what the user called the stop. */
  public static String placeName(JsonElement stop) {
    JsonObject own = stop.getAsJsonObject();
    return own.get(own.has(STATION) ? STATION : VERTEX).getAsString();
  }

  /** Returns the task in the form of a job, also if it is a visit. */
  public static JsonObject asJob(String body) {
    JsonElement task = JsonParser.parseString(body);
    if (task instanceof JsonArray visit) {
      JsonObject stop = ApiJson.object(VERTEX, visit.get(0));
      if (visit.size() > 2) {
        stop.add(STATION, visit.get(2));
      }
      return ApiJson.object("release", visit.get(1), "stops", List.of(stop));
    }
    return task.getAsJsonObject();
  }

  static List<JsonObject> stops(JsonObject job) {
    return job.getAsJsonArray("stops").asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  /** Returns the body once the edit has changed its stops. */
  public static String withStops(String body, Consumer<List<JsonObject>> edit) {
    JsonObject job = asJob(body);
    edit.accept(stops(job));
    if (body.startsWith("{")) {
      return job.toString();
    }
    JsonObject stop = stops(job).get(0);
    JsonArray visit = new JsonArray();
    visit.add(stop.get(VERTEX));
    visit.add(job.get("release"));
    if (stop.has(STATION)) {
      visit.add(stop.get(STATION));
    }
    return visit.toString();
  }

  /** Returns the body as versions 1.0 and 1.1 stored it. */
  static String withoutStations(String body) {
    return withStops(body, stops -> stops.forEach(stop -> stop.remove(STATION)));
  }

  /** Returns a form that stays the same when a station is moved. */
  public static String asNamed(String body) {
    return withStops(
        body, stops -> stops.forEach(stop -> stop.addProperty(VERTEX, placeName(stop))));
  }

  /**
   * Returns whether two bodies say the same. Stops are compared by their stations or, where one has
   * none, by their vertices: earlier versions stored only those.
   */
  public static boolean areAlike(String one, String other) {
    JsonObject first = asJob(one);
    JsonObject second = asJob(other);
    List<JsonObject> stops = stops(first);
    List<JsonObject> others = stops(second);
    for (int i = 0; i < Math.min(stops.size(), others.size()); i++) {
      String ignored = stops.get(i).has(STATION) && others.get(i).has(STATION) ? VERTEX : STATION;
      stops.get(i).remove(ignored);
      others.get(i).remove(ignored);
    }
    return one.startsWith("{") == other.startsWith("{") && first.equals(second);
  }
}
