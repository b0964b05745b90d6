package org.cplp.simulation.internal.run;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.osgi.service.component.annotations.Component;

/** Drives simulated robots that run late, for the address {@code simulated:robots}. */
@Component
public final class SimulatedDriver implements RobotDriver {
  @Override
  public boolean handles(URI address) {
    return "simulated".equals(address.getScheme());
  }

  @Override
  public RobotLink connect(LinkSetup setup) {
    return new Link(setup);
  }

  private static final class Robot {
    final int number;
    final String name;
    Itinerary itinerary = Itinerary.standingAt(0);
    long done;
    boolean paused;
    Optional<Position> position = Optional.empty();

    Robot(int number, String name) {
      this.number = number;
      this.name = name;
    }

    RobotReport report() {
      return new RobotReport(
          name,
          paused ? RobotReport.Condition.PAUSED : RobotReport.Condition.READY,
          paused ? "it is paused" : "",
          done,
          done >= itinerary.released() && position.isEmpty(),
          OptionalInt.empty(),
          position);
    }
  }

  private static final class Link implements RobotLink {
    private final DoubleSupplier clock;
    private final LateRobots motion;
    private final Map<String, Robot> byName = new HashMap<>();
    private final List<Robot> byNumber = new ArrayList<>();
    private final Set<Robot> changed = new LinkedHashSet<>();
    private final List<LateRobots.Report> departures = new ArrayList<>();

    Link(LinkSetup setup) {
      clock = setup.clock();
      motion =
          new LateRobots(
              setup.instance().roadmap(),
              setup.settings().delay().orElse(0),
              0,
              setup.settings().seed(),
              clock.getAsDouble());
      setup.instance().agents().forEach(agent -> touch(agent.name()));
    }

    @Override
    public List<RobotReport> poll() {
      double now = clock.getAsDouble();
      // The site times a move by when it hears of it, so robots go on only once it has heard.
      departures.forEach(departure -> motion.drive(departure, now));
      departures.clear();
      Set<Robot> arrived = new LinkedHashSet<>();
      while (motion.nextReport() <= now) {
        LateRobots.Report report = motion.takeReport();
        Robot robot = touch(byNumber.get(report.agent()).name);
        robot.done = report.done();
        robot.position = motion.positionAt(report);
        if (report.isDeparture()) {
          departures.add(report);
        } else if (report.share() == 0) {
          arrived.add(robot);
        }
      }
      List<RobotReport> reports = new ArrayList<>();
      for (Robot robot : changed) {
        if (!robot.paused && !arrived.contains(robot)) {
          motion.follow(robot.number, robot.itinerary.after(robot.done), now);
        }
        reports.add(robot.report());
      }
      changed.retainAll(arrived);
      return reports;
    }

    @Override
    public void send(String robot, Itinerary itinerary) {
      touch(robot).itinerary = itinerary;
    }

    /** It has done what the site knew before a restart. */
    @Override
    public void remind(String robot, Itinerary itinerary) {
      Robot own = touch(robot);
      own.done = Math.max(own.done, itinerary.done());
    }

    @Override
    public boolean hasFreshPositions() {
      return true;
    }

    /** No robot stops on a lane, so none comes up to its limit. */
    @Override
    public boolean keepsToLimits() {
      return true;
    }

    @Override
    public void hold(String robot) {
      // It has the whole base already.
    }

    @Override
    public void cancel(String robot) {
      touch(robot).itinerary = Itinerary.standingAt(0);
      motion.stop(touch(robot).number);
    }

    @Override
    public void setPaused(String robot, boolean paused) {
      touch(robot).paused = paused;
      if (paused) {
        motion.stop(touch(robot).number);
      }
    }

    @Override
    public Optional<String> fault() {
      return Optional.empty();
    }

    @Override
    public void close() {
      changed.clear();
    }

    private Robot touch(String name) {
      Robot robot = byName.computeIfAbsent(name, absent -> new Robot(byNumber.size(), name));
      if (robot.number == byNumber.size()) {
        byNumber.add(robot);
      }
      changed.add(robot);
      return robot;
    }
  }
}
