package org.cplp.server.internal.live;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Agent;
import org.cplp.api.site.Outlook;

/** What each robot is doing, from the site's plans and from what its driver reports. */
public final class FleetActivity {
  /**
   * One robot.
   *
   * @param planned absent until the site has placed it
   * @param waitsOn the name of the robot that it waits for; empty for none
   */
  public record Robot(
      String name,
      String type,
      Outlook.State state,
      String cause,
      String waitsOn,
      OptionalDouble charge,
      Optional<Outlook.Activity> planned) {}

  private final Map<String, Robot> robots = new LinkedHashMap<>();

  public FleetActivity(LiveSite live) {
    this(live, live.watch().latest());
  }

  public FleetActivity(LiveSite live, Outlook outlook) {
    List<Outlook.Activity> planned = outlook.robots();
    List<Agent> agents = List.copyOf(live.apiJson().agents());
    for (int agent = 0; agent < Math.min(planned.size(), agents.size()); agent++) {
      Outlook.Activity own = planned.get(agent);
      String name = agents.get(agent).name();
      String other =
          own.waitsOn() < 0 || own.waitsOn() >= agents.size()
              ? ""
              : agents.get(own.waitsOn()).name();
      robots.put(
          name,
          new Robot(
              name,
              agents.get(agent).type(),
              own.state(),
              own.cause(),
              other,
              own.charge(),
              Optional.of(own)));
    }
    live.control().stream()
        .flatMap(control -> control.robots().stream())
        .forEach(this::addReported);
    robots.replaceAll((name, robot) -> withReportedCause(robot));
    robots.values().removeIf(robot -> robot.state() == Outlook.State.RETIRED);
  }

  public Collection<Robot> robots() {
    return robots.values();
  }

  /** Returns the robots that this one waits for in turn. The last of them waits for none. */
  public List<String> chainOf(Robot robot) {
    Set<String> chain = new LinkedHashSet<>();
    Robot next = robots.get(robot.waitsOn());
    while (next != null && !next.equals(robot) && chain.add(next.name())) {
      next = robots.get(next.waitsOn());
    }
    return List.copyOf(chain);
  }

  /** The plans do not show that the robot ahead waits for a door, or that only its driver halts. */
  private Robot withReportedCause(Robot robot) {
    Robot ahead = robots.get(robot.waitsOn());
    if (ahead == null || ahead.planned().map(own -> own.state() == ahead.state()).orElse(true)) {
      return robot;
    }
    String doing = ahead.state() == Outlook.State.HALTED ? "\" has stopped: " : "\" waits ";
    return new Robot(
        robot.name(),
        robot.type(),
        robot.state(),
        robot.cause() + "; \"" + ahead.name() + doing + ahead.cause(),
        robot.waitsOn(),
        robot.charge(),
        robot.planned());
  }

  private void addReported(RobotControl.RobotStatus reported) {
    Robot own =
        robots.getOrDefault(
            reported.name(),
            new Robot(
                reported.name(),
                "",
                Outlook.State.HALTED,
                "",
                "",
                OptionalDouble.empty(),
                Optional.empty()));
    Outlook.State state = own.state();
    String cause = own.cause();
    if (!reported.reason().isEmpty() && state != Outlook.State.RETIRED) {
      state = Outlook.State.HALTED;
      cause = reported.reason();
    } else if (reported.awaited().isPresent()) {
      state = Outlook.State.WAITING;
      cause = "for the " + reported.awaited().get().device();
    }
    robots.put(
        own.name(),
        new Robot(
            own.name(),
            own.type(),
            state,
            cause,
            state == Outlook.State.WAITING ? own.waitsOn() : "",
            reported.charge().isPresent() ? reported.charge() : own.charge(),
            own.planned()));
  }
}
