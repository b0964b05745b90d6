package org.cplp.control.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;

/**
 * Carries reports from a driver to the site, and stored itineraries from the site to the driver.
 * For one thread at a time.
 */
public final class FleetController implements RobotControl {
  /** Seconds between attempts to put a robot that gets no work back to work. */
  private static final double RETRY_INTERVAL = 1;

  private final Site site;
  private final RobotLink link;
  private final LinkSetup setup;
  private final StoredItineraries itineraries;
  private final Map<String, RobotController> controllers = new TreeMap<>();
  private Map<String, Position> obstacles = Map.of();
  private double nextRetry;

  public FleetController(Site site, RobotLink link, LinkSetup setup, Executor afterStoring) {
    this.site = site;
    this.link = link;
    this.setup = setup;
    List<Agent> agents = setup.instance().agents();
    itineraries = new StoredItineraries(agents, afterStoring);
    site.addListener(itineraries);
    for (int agent = 0; agent < agents.size(); agent++) {
      controllerOf(agents.get(agent).name()).awaitReport(agent);
      itineraries.itineraryChanged(agent, site.progress().itinerary(agent));
    }
    itineraries.checkpoint(setup.clock().getAsDouble());
  }

  /** Does one round of the exchange. */
  public void tick() {
    double now = setup.clock().getAsDouble();
    for (StoredItineraries.Heard heard = itineraries.poll();
        heard != null;
        heard = itineraries.poll()) {
      controllerOf(itineraries.nameOf(heard.agent())).takeStored(heard, now);
    }
    Set<RobotController> due = new LinkedHashSet<>();
    for (RobotReport report : link.poll()) {
      controllerOf(report.name()).takeReport(report);
      due.add(controllerOf(report.name()));
    }
    if (now >= nextRetry) {
      nextRetry = now + RETRY_INTERVAL;
      controllers.values().stream().filter(RobotController::isHalted).forEach(due::add);
    }
    if (!due.isEmpty()) {
      // Obstacles first: a report may release a step that leads to one.
      announceObstacles();
      due.forEach(RobotController::steer);
      announceObstacles();
    }
    controllers.values().forEach(controller -> controller.endWait(now));
  }

  @Override
  public List<RobotStatus> robots() {
    return controllers.values().stream().map(RobotController::status).toList();
  }

  @Override
  public void command(String robot, Command command) {
    RobotController controller = controllers.get(robot);
    if (controller == null) {
      throw new InvalidInputException("there is no robot \"" + robot + "\"");
    }
    controller.obey(command);
    announceObstacles();
  }

  @Override
  public Optional<String> fault() {
    return link.fault();
  }

  @Override
  public void close() {
    site.removeListener(itineraries);
    link.close();
  }

  RobotLink link() {
    return link;
  }

  private RobotController controllerOf(String name) {
    return controllers.computeIfAbsent(
        name,
        absent ->
            new RobotController(
                name,
                site,
                link,
                new RobotLocator(
                    setup.instance().roadmap(),
                    setup.tolerance(),
                    new SideClearance(
                        setup.instance().roadmap(), setup.instance().fleet(), setup.settings())),
                itineraries));
  }

  private void announceObstacles() {
    Map<String, Position> current = new HashMap<>();
    controllers.forEach(
        (name, controller) ->
            controller.obstacle().ifPresent(position -> current.put(name, position)));
    if (!current.equals(obstacles)) {
      obstacles = current;
      site.progress().setObstacles(current);
    }
  }
}
