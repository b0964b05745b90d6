package org.cplp.vda5050.internal.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Action;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;
import org.cplp.vda5050.internal.message.InstantAction;
import org.cplp.vda5050.internal.message.OrderId;
import org.cplp.vda5050.internal.mqtt.Payloads;

/** Finds where a robot's factsheet falls short of what the site expects. */
record Shortcomings(RobotProfile robot, Roadmap roadmap) {
  private static final Set<String> FIELDS_SENT =
      Set.of(
          "nodeposition",
          "x",
          "y",
          "theta",
          "mapid",
          "alloweddeviationxy",
          "maxspeed",
          "maximumspeed",
          "actionparameters");

  /** Every robot must take these, so a factsheet need not list them. */
  private static final List<String> CONTROLS =
      List.of(InstantAction.CANCEL_ORDER, InstantAction.START_PAUSE, InstantAction.STOP_PAUSE);

  List<String> all() {
    return Stream.of(actions(), mapActions(), ids(), fields())
        .flatMap(Function.identity())
        .distinct()
        .toList();
  }

  private Stream<String> actions() {
    Factsheet factsheet = robot.factsheet;
    List<String> found = new ArrayList<>();
    Stream.of("pick", "drop")
        .forEach(
            action -> factsheet.objectionTo(action, Factsheet.Scope.NODE).ifPresent(found::add));
    Stream.concat(
            robot.type().battery().stream().map(battery -> "startCharging"),
            Stream.concat(CONTROLS.stream(), Stream.of("stopCharging"))
                .filter(factsheet.actions()::containsKey))
        .forEach(
            action -> factsheet.objectionTo(action, Factsheet.Scope.INSTANT).ifPresent(found::add));
    factsheet
        .objectionTo(robot.edition.word("initPosition"), Factsheet.Scope.INSTANT)
        .filter(objection -> !roadmap.facilities().lifts().isEmpty())
        .ifPresent(
            objection -> found.add(objection + ", so it must change its map in a lift by itself"));
    return found.stream();
  }

  private Stream<String> mapActions() {
    return ownDetails()
        .flatMap(
            detail ->
                detail.actions().stream()
                    .map(Action::type)
                    .filter(action -> !MapDetails.isTemplate(action))
                    .flatMap(
                        action ->
                            robot
                                .factsheet
                                .objectionTo(
                                    action,
                                    detail.vertices().size() == 1
                                        ? Factsheet.Scope.NODE
                                        : Factsheet.Scope.EDGE)
                                .stream()))
        .map(objection -> objection + ", which the map requires");
  }

  private Stream<String> ids() {
    OrderLimits limits = robot.factsheet.limits();
    int needed = mapHasActions() ? OrderId.SHORT_LENGTH_WITH_MAP_ACTIONS : OrderId.SHORT_LENGTH;
    return Stream.of(
            Optional.of(limits.idRule() + ", but ours need " + needed)
                .filter(rule -> limits.idLength() < needed),
            firstUnfit("node", IntStream.range(0, roadmap.vertexCount()).mapToObj(roadmap::name)),
            firstUnfit(
                    "edge",
                    ownDetails()
                        .map(detail -> detail.fields().get("edgeId"))
                        .filter(Objects::nonNull)
                        .map(Object::toString))
                .map(objection -> objection + ", so such edges get numbers"))
        .flatMap(Optional::stream);
  }

  private Optional<String> firstUnfit(String kind, Stream<String> ids) {
    return ids.flatMap(
            id ->
                robot
                    .factsheet
                    .limits()
                    .ruleAgainst(id)
                    .map(rule -> rule + ", but the map has the " + kind + " " + Payloads.quote(id))
                    .stream())
        .findFirst();
  }

  private Stream<String> fields() {
    List<String> found = new ArrayList<>();
    String limit = robot.edition.word("maxSpeed");
    if (!robot.factsheet.takes(limit)
        && IntStream.range(0, roadmap.edgeCount())
            .anyMatch(edge -> roadmap.speedLimit(edge) < Double.POSITIVE_INFINITY)) {
      found.add("it takes no " + limit + ", so it is not told of the lanes' speed limits");
    }
    Set<String> sent = new HashSet<>(FIELDS_SENT);
    ownDetails()
        .flatMap(detail -> detail.fields().keySet().stream())
        .forEach(name -> sent.add(robot.edition.word(name).toLowerCase(Locale.ROOT)));
    robot.factsheet.required().stream()
        .filter(
            path ->
                path.startsWith("order")
                    && !sent.contains(
                        path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)))
        .sorted()
        .forEach(
            path ->
                found.add(
                    "it requires the field "
                        + Payloads.quote(path)
                        + ", which the map does not give"));
    return found.stream();
  }

  private boolean mapHasActions() {
    return ownDetails()
        .flatMap(detail -> detail.actions().stream())
        .anyMatch(action -> !MapDetails.isTemplate(action.type()));
  }

  private Stream<OrderDetail> ownDetails() {
    return roadmap.facilities().orderDetails().stream()
        .filter(detail -> detail.type().isEmpty() || detail.type().equals(robot.typeName()));
  }
}
