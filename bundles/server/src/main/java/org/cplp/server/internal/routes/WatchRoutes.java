package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cplp.api.model.Roadmap;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.FleetActivity;
import org.cplp.server.internal.live.FleetAlerts;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.live.SiteWatch;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.TaskAlerts;
import org.cplp.server.internal.tables.Tasks;

/**
 * What an operator asks during a shift: what robots are doing, where they wait, and what needs
 * attention.
 */
record WatchRoutes(LiveSite live, FleetAlerts fleetAlerts) {
  private static final int MAX_PLACES = 500;

  void addTo(Router router) {
    router
        .on("GET", "/api/activity", call -> activity())
        .on("GET", "/api/congestion", call -> congestion())
        .on("GET", "/api/alerts", this::alerts, "limit");
  }

  private Reply activity() {
    FleetActivity fleet = new FleetActivity(live);
    return Reply.json(
        200,
        live.read(
            sql -> fleet.robots().stream().map(robot -> describe(robot, fleet, sql)).toList()));
  }

  private JsonObject describe(FleetActivity.Robot robot, FleetActivity fleet, Sql sql) {
    JsonObject json =
        ApiJson.object(
            "name", robot.name(),
            "type", robot.type(),
            "state", robot.state().name().toLowerCase(Locale.ROOT),
            "cause", robot.cause(),
            "chain", fleet.chainOf(robot),
            "charge", robot.charge().orElse(Double.NaN));
    robot
        .planned()
        .ifPresent(
            own -> {
              json.addProperty("vertex", live.map().roadmap().name(own.vertex()));
              Tasks.idOf(sql, own.task()).ifPresent(id -> json.addProperty("job", id));
            });
    return json;
  }

  private Reply congestion() {
    Map<SiteWatch.Place, Double> waiting = live.watch().waiting();
    Map<Integer, Double> byVertex = new HashMap<>();
    waiting.forEach((place, seconds) -> byVertex.merge(place.vertex(), seconds, Double::sum));
    Roadmap roadmap = live.map().roadmap();
    return Reply.json(
        200,
        ApiJson.object(
            "places",
            worst(byVertex)
                .map(
                    place ->
                        ApiJson.object(
                            "vertex", roadmap.name(place.getKey()), "seconds", place.getValue()))
                .toList(),
            "lanes",
            worst(waiting)
                .filter(lane -> lane.getKey().next() >= 0)
                .map(
                    lane ->
                        ApiJson.object(
                            "source",
                            roadmap.name(lane.getKey().vertex()),
                            "target",
                            roadmap.name(lane.getKey().next()),
                            "seconds",
                            lane.getValue()))
                .toList()));
  }

  private static <K> Stream<Map.Entry<K, Double>> worst(Map<K, Double> seconds) {
    return seconds.entrySet().stream()
        .sorted(Map.Entry.<K, Double>comparingByValue().reversed())
        .limit(MAX_PLACES);
  }

  private Reply alerts(RoutedRequest call) {
    int limit = call.wholeNumber("limit", 1, Integer.MAX_VALUE, Integer.MAX_VALUE);
    List<JsonObject> alerts = fleetAlerts.current(live);
    double now = live.clock().getAsDouble();
    int total =
        live.read(
            sql -> {
              int count = alerts.size() + TaskAlerts.count(sql, now);
              TaskAlerts.blocked(sql, limit).forEach(job -> alerts.add(alert("blocked", job)));
              TaskAlerts.late(sql, now, limit).forEach(job -> alerts.add(alert("late", job)));
              return count;
            });
    return Reply.json(200, alerts).withHeader("CPLP-Total", String.valueOf(total));
  }

  private JsonObject alert(String kind, TaskAlerts.Row job) {
    JsonObject alert = ApiJson.object("kind", kind, "job", job.id(), "message", job.message());
    if (!Double.isNaN(job.since())) {
      alert.addProperty("time", job.since());
    }
    ApiJson.addDate(alert, "at", job.date().or(() -> live.clock().dates().dateOf(job.since())));
    return alert;
  }
}
