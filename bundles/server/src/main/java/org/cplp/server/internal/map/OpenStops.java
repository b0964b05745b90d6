package org.cplp.server.internal.map;

import com.google.gson.JsonObject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** Has the stops that are still to be served follow their stations to another map. */
public final class OpenStops {
  /** By precedence, a task's state also has times for the stops that are only planned. */
  private final Map<Integer, Integer> firstPlannedStops = new HashMap<>();

  public OpenStops(Collection<Itinerary> itineraries) {
    itineraries.stream()
        .flatMap(own -> Stream.concat(own.base().stream(), own.horizon().stream()))
        .filter(Step::isStop)
        .forEach(step -> firstPlannedStops.merge(step.task(), step.stop(), Math::min));
  }

  /** Changes the unfinished tasks. Each must {@linkplain #onMap fit the map}. */
  void follow(Sql sql, Roadmap roadmap) {
    for (TaskRow row : Tasks.unfinished(sql, -1)) {
      String body = onMap(row, roadmap).body();
      if (!body.equals(row.body())) {
        Tasks.setBody(sql, row.number(), body);
      }
    }
  }

  /**
   * Returns the task with each open stop at the vertex that its station has on the map.
   *
   * @throws InvalidInputException if the map lacks such a station
   */
  public TaskRow onMap(TaskRow row, Roadmap roadmap) {
    int served = served(row);
    String before = TaskBodies.withStops(row.body(), stops -> {});
    String after = TaskBodies.withStops(row.body(), stops -> move(stops, served, roadmap));
    return after.equals(before) ? row : row.withBody(after);
  }

  /** Returns how many of the task's stops are done, or can no longer change. */
  int served(TaskRow row) {
    return Math.min(
        row.state().stopTimes().size(),
        firstPlannedStops.getOrDefault(row.number(), Integer.MAX_VALUE));
  }

  private static void move(List<JsonObject> stops, int from, Roadmap roadmap) {
    for (JsonObject stop : stops.subList(from, stops.size())) {
      if (stop.has(TaskBodies.STATION)) {
        String station = TaskBodies.placeName(stop);
        int vertex = roadmap.vertexNamed(station);
        if (vertex < 0) {
          throw new InvalidInputException("it has no station \"" + station + '"');
        }
        stop.addProperty(TaskBodies.VERTEX, roadmap.name(vertex));
      }
    }
  }
}
