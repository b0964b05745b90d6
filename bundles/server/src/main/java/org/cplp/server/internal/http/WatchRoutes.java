package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Outlook;
import org.cplp.server.internal.live.ApiJson;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.live.SiteWatch;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Tasks;

/**
 * What an operator asks during a shift: what robots are doing, where they wait, and what needs
 * attention.
 */
record WatchRoutes(LiveSite live) {
  private static final double LOW_CHARGE = 0.2;
  private static final int MAX_ALERTS_OF_A_KIND = 50;
  private static final int MAX_PLACES = 500;

  /** Seconds for which a job that was completed late stays an alert. */
  private static final double LATE_SHOWN = 900;

  void addTo(Router router) {
    router
        .on("GET", "/api/activity", call -> activity())
        .on("GET", "/api/congestion", call -> congestion())
        .on("GET", "/api/alerts", call -> alerts());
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

  private Reply alerts() {
    List<JsonObject> alerts = new ArrayList<>();
    Stream.of(
            live.writer().fault().stream(),
            live.control().flatMap(RobotControl::fault).stream(),
            live.site().health().problems().stream(),
            live.webhooks().problems().stream())
        .flatMap(Function.identity())
        .forEach(problem -> alerts.add(ApiJson.object("kind", "service", "message", problem)));
    for (FleetActivity.Robot robot : new FleetActivity(live).robots()) {
      if (robot.state() == Outlook.State.HALTED) {
        alerts.add(
            ApiJson.object("kind", "halted", "robot", robot.name(), "message", robot.cause()));
      }
      if (robot.charge().orElse(1) < LOW_CHARGE && robot.state() != Outlook.State.CHARGING) {
        alerts.add(
            ApiJson.object(
                "kind",
                "low-charge",
                "robot",
                robot.name(),
                "message",
                "its charge is " + Math.round(100 * robot.charge().orElse(1)) + "%"));
      }
    }
    double now = live.clock().getAsDouble();
    Tasks.Filter blocked = new Tasks.Filter(TaskState.Status.BLOCKED.label(), -1, "");
    live.read(sql -> Tasks.search(sql, blocked, Integer.MAX_VALUE, true, MAX_ALERTS_OF_A_KIND))
        .forEach(
            job ->
                alerts.add(
                    ApiJson.object(
                        "kind", "blocked", "job", job.id(), "message", job.state().reason())));
    live.read(sql -> Tasks.late(sql, now, now - LATE_SHOWN, MAX_ALERTS_OF_A_KIND))
        .forEach(
            job ->
                alerts.add(
                    ApiJson.object(
                        "kind",
                        "late",
                        "job",
                        job.id(),
                        "message",
                        job.finished() <= now
                            ? "it was completed after its deadline"
                            : "its deadline has passed")));
    return Reply.json(200, alerts);
  }
}
