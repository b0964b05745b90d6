package org.cplp.server.internal.live;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.PausedRobots;

/**
 * Stops and resumes the fleet, or one robot, in a way that outlasts a restart. A stop takes effect
 * first and is stored as soon as that is possible. Going on needs the database.
 */
public final class FleetCommands {
  private final LiveSite live;
  private volatile boolean stopped;

  FleetCommands(LiveSite live, Sql sql) {
    this.live = live;
    stopped = SiteValues.number(sql, SiteValues.STOPPED) > 0;
  }

  public boolean isStopped() {
    return stopped;
  }

  /**
   * Returns when the last binding move should end. Real robots are also told to pause. This does
   * not wait for the database.
   */
  public synchronized double stop() {
    Set<String> outOfWork = realRobots().map(RobotControl::pauseAll).orElse(Set.of());
    stopped = true;
    live.writer()
        .record(
            transaction -> {
              SiteValues.set(transaction.sql(), SiteValues.STOPPED, true);
              PausedRobots.setOutOfWork(transaction.sql(), outOfWork);
            });
    return live.site().setStopped(true);
  }

  /** Lets the fleet go on, and returns once that is stored. */
  public double resume() {
    live.writer().checkWritable();
    double effective;
    synchronized (this) {
      stopped = false;
      live.writer()
          .record(
              transaction -> {
                SiteValues.set(transaction.sql(), SiteValues.STOPPED, false);
                PausedRobots.setOutOfWork(transaction.sql(), Set.of());
              });
      realRobots().ifPresent(RobotControl::resumeAll);
      effective = live.site().setStopped(false);
    }
    return live.writer().write(transaction -> effective);
  }

  /** For a service that is about to end. It needs neither the database nor the site's lock. */
  public void pauseRealRobots() {
    realRobots().ifPresent(RobotControl::pauseAll);
  }

  /**
   * Gives a command to one robot. One that keeps to the clock can only be paused and resumed. This
   * does not wait for the database.
   */
  public synchronized void command(String robot, RobotControl.Command command) {
    boolean pauses = halts(command);
    if (!pauses) {
      live.writer().checkWritable();
    }
    if (live.control().isPresent()) {
      live.control().get().command(robot, command);
    } else if (pauses || command == RobotControl.Command.RESUME) {
      live.site().setHeld(live.apiJson().agentNamed(robot), pauses);
    } else {
      throw new InvalidInputException(
          "these robots keep to the clock, so they can only be paused and resumed");
    }
    live.writer()
        .record(
            transaction -> {
              PausedRobots.remove(transaction.sql(), robot);
              if (pauses) {
                PausedRobots.add(transaction.sql(), robot, PausedRobots.Scope.ALONE);
              }
            });
  }

  public static boolean halts(RobotControl.Command command) {
    return command == RobotControl.Command.PAUSE || command == RobotControl.Command.STOP;
  }

  /** Stops the site if an operator has, and otherwise lets it go on. */
  public synchronized void applyStoredStop() {

    live.site().setStopped(stopped);
  }

  /** Connects the robots. Real ones begin paused if the fleet is stopped, as after a restore. */
  RobotControl connect(RobotControls controls, LinkSetup setup, Executor afterStoring) {

    return stopped && live.hasRealRobots()
        ? controls.attachPaused(
            live.site(),
            setup,
            afterStoring,
            Set.copyOf(live.read(sql -> PausedRobots.all(sql, PausedRobots.Scope.OUT_OF_WORK))))
        : controls.attach(live.site(), setup, afterStoring);
  }

  /** A real robot may have missed its pause, or forgotten it, so it is told again too. */
  synchronized void applyStoredPauses() {
    for (String robot : live.read(sql -> PausedRobots.all(sql, PausedRobots.Scope.ALONE))) {
      try {
        if (live.control().isEmpty()) {
          live.site().setHeld(live.apiJson().agentNamed(robot), true);
        } else {
          live.control().get().command(robot, RobotControl.Command.PAUSE);
        }
      } catch (InvalidInputException retiredSince) {
        live.writer().record(transaction -> PausedRobots.remove(transaction.sql(), robot));
      }
    }
  }

  private Optional<RobotControl> realRobots() {
    return live.control().filter(control -> live.hasRealRobots());
  }
}
