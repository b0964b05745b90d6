package org.cplp.server.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.server.internal.store.Sql;

/** The table of what lies before each agent of a site that runs by precedence. */
public final class ItineraryTable {
  private ItineraryTable() {}

  public static void put(Sql sql, int agent, Itinerary itinerary) {
    sql.update(
        "INSERT OR REPLACE INTO itineraries VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        agent,
        itinerary.done(),
        itinerary.origin(),
        itinerary.onFloor(),
        write(itinerary.base()),
        write(itinerary.horizon()),
        itinerary.halt(),
        itinerary.stopped());
  }

  public static Map<Integer, Itinerary> all(Sql sql) {
    return sql
        .query(
            "SELECT agent, done, origin, on_floor, base, horizon, halt, stopped FROM itineraries",
            row ->
                Map.entry(
                    row.getInt(1),
                    new Itinerary(
                        row.getLong(2),
                        row.getInt(3),
                        row.getBoolean(4),
                        read(row.getString(5)),
                        read(row.getString(6)),
                        row.getString(7),
                        row.getBoolean(8))))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** One line for each step. */
  private static String write(List<Step> steps) {
    return steps.stream()
        .map(
            step ->
                Stream.of(
                        step.kind(),
                        step.source(),
                        step.target(),
                        step.begin(),
                        step.end(),
                        step.task(),
                        step.stop())
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining("\n"));
  }

  private static List<Step> read(String text) {
    return text.lines()
        .map(line -> line.split(" ", -1))
        .map(
            words ->
                new Step(
                    Step.Kind.valueOf(words[0]),
                    Integer.parseInt(words[1]),
                    Integer.parseInt(words[2]),
                    Double.parseDouble(words[3]),
                    Double.parseDouble(words[4]),
                    Integer.parseInt(words[5]),
                    Integer.parseInt(words[6])))
        .toList();
  }
}
