package org.cplp.server.internal.live;

import java.util.List;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.store.PausedRobots;
import org.cplp.server.internal.store.SiteValues;

/** Stops and resumes the fleet, or one robot, in a way that outlasts a restart. */
public final class FleetCommands {
  private final LiveSite live;

  FleetCommands(LiveSite live) {
    this.live = live;
  }

  /** Returns when the last binding move should end. Robots with a driver are also told to pause. */
  public synchronized double setStopped(boolean stopped) {
    live.writer()
        .write(
            transaction ->
                store(() -> SiteValues.set(transaction.sql(), SiteValues.STOPPED, stopped)));
    double rests = live.change(site -> site.setStopped(stopped));
    live.control()
        .filter(control -> live.hasRealRobots())
        .ifPresent(stopped ? this::pauseAll : this::resumeAll);
    return rests;
  }

  /** Gives a command to one robot. One that keeps to the clock can only be paused and resumed. */
  public synchronized void command(String robot, RobotControl.Command command) {
    boolean pauses = command == RobotControl.Command.PAUSE || command == RobotControl.Command.STOP;
    if (live.control().isPresent()) {
      live.writer().checkWritable();
      live.control().get().command(robot, command);
    } else if (pauses || command == RobotControl.Command.RESUME) {
      live.change(site -> site.setHeld(live.apiJson().agentNamed(robot), pauses));
    } else {
      throw new InvalidInputException(
          "these robots keep to the clock, so they can only be paused and resumed");
    }
    live.writer()
        .write(
            transaction ->
                store(
                    () -> {
                      PausedRobots.remove(transaction.sql(), robot);
                      if (pauses) {
                        PausedRobots.add(transaction.sql(), robot, PausedRobots.Scope.ALONE);
                      }
                    }));
  }

  /** Stops the site if an operator has, and otherwise lets it go on. */
  synchronized void applyStoredStop() {
    live.site().setStopped(live.read(sql -> SiteValues.number(sql, SiteValues.STOPPED)) > 0);
  }

  /** Real robots remember a pause by themselves. Simulated ones must be told again. */
  synchronized void applyStoredPauses() {
    for (String robot : live.read(sql -> PausedRobots.all(sql, PausedRobots.Scope.ALONE))) {
      try {
        if (live.control().isEmpty()) {
          live.site().setHeld(live.apiJson().agentNamed(robot), true);
        } else if (!live.hasRealRobots()) {
          live.control().get().command(robot, RobotControl.Command.PAUSE);
        }
      } catch (InvalidInputException retiredSince) {
        live.writer().record(transaction -> PausedRobots.remove(transaction.sql(), robot));
      }
    }
  }

  /**
   * A robot that is out of work for a reason of its own is paused too, but not resumed with the
   * fleet.
   */
  private void pauseAll(RobotControl control) {
    List<RobotControl.RobotStatus> robots = control.robots();
    live.writer()
        .write(
            transaction ->
                store(
                    () ->
                        robots.stream()
                            .filter(robot -> robot.reason().isEmpty())
                            .forEach(
                                robot ->
                                    PausedRobots.add(
                                        transaction.sql(),
                                        robot.name(),
                                        PausedRobots.Scope.FLEET))));
    robots.stream()
        .filter(
            robot ->
                robot.reason().isEmpty()
                    || robot.itinerary().filter(own -> !own.base().isEmpty()).isPresent())
        .forEach(robot -> control.command(robot.name(), RobotControl.Command.PAUSE));
  }

  private void resumeAll(RobotControl control) {
    List<String> paused = live.read(sql -> PausedRobots.all(sql, PausedRobots.Scope.FLEET));
    control.robots().stream()
        .map(RobotControl.RobotStatus::name)
        .filter(paused::contains)
        .forEach(robot -> control.command(robot, RobotControl.Command.RESUME));
    live.writer()
        .write(
            transaction ->
                store(
                    () -> paused.forEach(robot -> PausedRobots.remove(transaction.sql(), robot))));
  }

  private static boolean store(Runnable change) {
    change.run();
    return true;
  }
}
