package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Outlook;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.live.FleetActivity;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/**
 * Adds to stored tasks what only the running site knows: who is on the way, when it should be done,
 * and what it waits for.
 */
final class TaskOutlook {
  /** How many robots could take a job now, later, or only once they are resumed. */
  private record Counts(int free, int busy, int halted) {
    static final Counts NONE = new Counts(0, 0, 0);

    Counts plus(Counts other) {
      return new Counts(free + other.free, busy + other.busy, halted + other.halted);
    }
  }

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern(" (uuuu-MM-dd HH:mm VV)", Locale.ROOT);

  private final LiveSite live;
  private final Outlook outlook;
  private final Map<String, FleetActivity.Robot> robots = new HashMap<>();
  private final Map<Integer, FleetActivity.Robot> robotOfTask = new HashMap<>();
  private final Map<String, Counts> byType = new HashMap<>();
  private final String standstill;

  TaskOutlook(LiveSite live) {
    this.live = live;
    outlook = live.watch().latest();
    for (FleetActivity.Robot robot : new FleetActivity(live, outlook).robots()) {
      int task = robot.planned().map(Outlook.Activity::task).orElse(-1);
      robots.put(robot.name(), robot);
      robotOfTask.put(task, robot);
      byType.merge(robot.type(), count(robot, task), Counts::plus);
    }
    standstill = outlook.standstill();
  }

  JsonObject describe(TaskRow row) {
    JsonObject json = live.apiJson().task(row);
    if (row.finished() < Double.POSITIVE_INFINITY) {
      return json;
    }
    Outlook.Forecast forecast = outlook.tasks().get(row.number());
    if (forecast != null) {
      double finish = standstill.isEmpty() ? forecast.finish() : Double.NaN;
      json.addProperty("robot", live.apiJson().agents().get(forecast.agent()).name());
      json.add("expectedStops", ApiJson.element(forecast.stopTimes()));
      json.add("expectedFinish", ApiJson.element(finish));
      ApiJson.addDate(json, "expectedFinishAt", live.clock().dates().dateOf(finish));
    }
    Optional<String> holdUp = holdUp(row.number());
    if (row.state().status() == TaskState.Status.OPEN
        && ((forecast == null && holdUp.isEmpty()) || !standstill.isEmpty())) {
      json.addProperty("waitsFor", waitsFor(live.apiJson().read(row)));
    } else {
      holdUp.ifPresent(cause -> json.addProperty("waitsFor", cause));
    }
    return json;
  }

  /** A robot that charges or parks with no task is free. */
  private Counts count(FleetActivity.Robot robot, int task) {
    if (robot.state() == Outlook.State.HALTED) {
      return new Counts(0, 0, 1);
    }
    return outlook.tasks().containsKey(task) ? new Counts(0, 1, 0) : new Counts(1, 0, 0);
  }

  /** The robot's driver may know more than the plans do, such as that a door is shut. */
  private Optional<String> holdUp(int task) {
    FleetActivity.Robot robot = robotOfTask.get(task);
    if (robot != null && robot.state() == Outlook.State.HALTED) {
      return Optional.of(forRobot(robot.name()));
    }
    if (robot != null
        && robot.planned().filter(own -> own.cause().equals(robot.cause())).isEmpty()) {
      return Optional.of(robot.cause());
    }
    return Optional.ofNullable(outlook.waits().get(task));
  }

  private String waitsFor(Task task) {
    if (task.release() > live.clock().getAsDouble()) {
      return "for its release, at "
          + Math.round(task.release())
          + " s"
          + live.clock()
              .dates()
              .dateOf(task.release())
              .map(date -> DATE.format(date.atZone(live.zone())))
              .orElse("");
    }
    Optional<String> predecessor =
        task.after().isEmpty()
            ? Optional.empty()
            : live.read(
                sql ->
                    task.after().stream()
                        .filter(
                            id ->
                                Tasks.withId(sql, id)
                                    .filter(row -> row.finished() == Double.POSITIVE_INFINITY)
                                    .isPresent())
                        .findFirst());
    if (predecessor.isPresent()) {
      return "for job \"" + predecessor.get() + "\" to be completed";
    }
    if (!standstill.isEmpty()) {
      return standstill;
    }
    if (task.agent().isPresent()) {
      return forRobot(live.apiJson().agents().get(task.agent().getAsInt()).name());
    }
    Counts able =
        byType.entrySet().stream()
            .filter(type -> task.types().isEmpty() || task.types().contains(type.getKey()))
            .map(Map.Entry::getValue)
            .reduce(Counts.NONE, Counts::plus);
    if (able.free == 0) {
      return "for a robot: no "
          + (task.types().isEmpty() ? "robot" : String.join(" or ", task.types()))
          + " is free"
          + (able.halted == 0
              ? ""
              : ", and " + able.halted + (able.halted == 1 ? " has" : " have") + " stopped");
    }
    return able.busy == 0
        ? "for a free robot to be given a route"
        : "for a robot: those that are free would be there later than a busy one, or have no route yet";
  }

  private String forRobot(String name) {
    FleetActivity.Robot robot = robots.get(name);
    String who = "for robot \"" + name + '"';
    if (robot == null) {
      return who + " to be placed on the map";
    }
    return switch (robot.state()) {
      case HALTED -> who + ", which has stopped: " + robot.cause();
      case WAITING -> who + ", which waits " + robot.cause();
      case CHARGING -> who + ", which is charging";
      case IDLE -> who + " to be given a route";
      default -> who + " to be free";
    };
  }
}
