package org.cplp.server.internal.live;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.site.Outlook;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.store.Dates;

/** The alerts about the service and the robots. They outlast a change of the map. */
public final class FleetAlerts {
  private static final double LOW_CHARGE = 0.2;

  private Map<String, JsonObject> beginnings = Map.of();

  /** Has the site's watch note when each alert begins, since no client may be asking then. */
  public void follow(LiveSite live) {
    live.watch().onceASecond(() -> look(live));
  }

  public List<JsonObject> current(LiveSite live) {
    List<JsonObject> alerts = find(live);
    addBeginnings(alerts, ApiJson.object("time", live.clock().getAsDouble(), "at", Dates.now()));
    return alerts;
  }

  private void look(LiveSite live) {
    try {
      current(live);
    } catch (RuntimeException siteIsClosing) {
      // A request for the alerts meets the same fault, and reports it.
    }
  }

  /** A robot's alert goes on while its message changes, as its charge does. */
  private synchronized void addBeginnings(List<JsonObject> alerts, JsonObject now) {
    Map<String, JsonObject> lasting = new HashMap<>();
    for (JsonObject alert : alerts) {
      String key = alert.get("kind") + " " + alert.get(alert.has("robot") ? "robot" : "message");
      JsonObject beginning = beginnings.getOrDefault(key, now);
      lasting.put(key, beginning);
      beginning.asMap().forEach(alert::add);
    }
    beginnings = lasting;
  }

  private static List<JsonObject> find(LiveSite live) {
    List<JsonObject> alerts = new ArrayList<>();
    Stream.of(
            live.writer().fault().stream(),
            live.control().flatMap(RobotControl::fault).stream(),
            live.control().stream().flatMap(control -> control.incidents().stream()),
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
    return alerts;
  }
}
