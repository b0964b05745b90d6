package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.HaltReasons;
import org.cplp.api.io.Node;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.FleetCommands;
import org.cplp.server.internal.live.LiveSite;

/** Steering one robot, and watching those that run by precedence. */
record RobotRoutes(LiveSite live) {
  void addTo(Router router) {
    router
        .on("GET", "/api/robots", call -> fleet())
        .on("POST", "/api/robots/*", this::command)
        .on("GET", "/api/messages/*", this::messages);
  }

  private Reply messages(RoutedRequest call) {
    RobotControl control = control();
    find(control, call.name());
    return Reply.json(
        200,
        control.messages(call.name()).stream()
            .map(
                message ->
                    ApiJson.object(
                        "time",
                        message.time().toString(),
                        "sent",
                        message.sent(),
                        "topic",
                        message.topic(),
                        "text",
                        message.text()))
            .toList());
  }

  private RobotControl control() {
    return live.control()
        .orElseThrow(
            () ->
                new Problem(
                    409,
                    "these robots keep to the clock; start the service with --broker or --delay"));
  }

  private Reply fleet() {
    return Reply.json(
        200,
        ApiJson.object(
            "byPrecedence", live.control().isPresent(),
            "fault", live.control().flatMap(RobotControl::fault).orElse(""),
            "robots",
                live.control().stream()
                    .flatMap(control -> control.robots().stream())
                    .map(this::describe)
                    .toList()));
  }

  private Reply command(RoutedRequest call) {
    Node word = call.body("command").get("command");
    RobotControl.Command command =
        Stream.of(RobotControl.Command.values())
            .filter(known -> known.name().toLowerCase(Locale.ROOT).equals(word.text()))
            .findFirst()
            .orElseThrow(() -> word.invalid("expected pause, stop, resume, done or free"));
    live.control()
        .ifPresentOrElse(
            control -> find(control, call.name()),
            () -> SteeringRoutes.agentNumber(live, call.name()));
    Problem.onConflict(
        () -> {
          live.fleet().command(call.name(), command);
          return true;
        });
    String what = "gave robot \"" + call.name() + "\" the command " + word.text();
    if (FleetCommands.halts(command)) {
      call.auditStop(what);
    } else {
      call.audit(what);
    }
    return Reply.json(
        200,
        live.control()
            .map(control -> describe(find(control, call.name())))
            .orElseGet(
                () ->
                    ApiJson.object(
                        "name",
                        call.name(),
                        "reason",
                        command == RobotControl.Command.RESUME ? "" : HaltReasons.PAUSED)));
  }

  private static RobotControl.RobotStatus find(RobotControl control, String name) {
    return control.robots().stream()
        .filter(robot -> robot.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new Problem(404, "there is no robot \"" + name + "\""));
  }

  private JsonObject describe(RobotControl.RobotStatus robot) {
    JsonObject json = ApiJson.object("name", robot.name(), "reason", robot.reason());
    robot
        .position()
        .ifPresent(
            position -> json.add("position", ApiJson.element(List.of(position.x(), position.y()))));
    robot
        .position()
        .map(Position::floor)
        .filter(floor -> !floor.isEmpty())
        .ifPresent(floor -> json.addProperty("floor", floor));
    robot
        .itinerary()
        .ifPresent(itinerary -> json.add("itinerary", live.apiJson().itinerary(itinerary)));
    return json;
  }
}
