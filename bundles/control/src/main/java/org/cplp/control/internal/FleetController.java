package org.cplp.control.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.ResourceLink;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotMessage;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;
import org.cplp.control.internal.location.RobotLocator;
import org.cplp.control.internal.location.Strays;
import org.cplp.control.internal.resource.DeviceNeeds;
import org.cplp.control.internal.resource.ResourceGate;
import org.cplp.control.internal.resource.ResourceKeeper;
import org.cplp.control.internal.robot.BlockDeferral;
import org.cplp.control.internal.robot.RobotController;
import org.cplp.control.internal.robot.StoredItineraries;

/**
 * Carries reports from a driver to the site, and stored itineraries from the site to the driver.
 * For one thread at a time.
 */
public final class FleetController implements RobotControl {
  /** Seconds between attempts to put a robot that gets no work back to work. */
  private static final double RETRY_INTERVAL = 1;

  /** Seconds between looks at the doors and lifts. */
  private static final double RESOURCE_INTERVAL = 0.05;

  private final Site site;
  private final RobotLink link;
  private final LinkSetup setup;
  private final StoredItineraries itineraries;
  private final Map<String, RobotController> controllers = new TreeMap<>();
  private final Strays strays;
  private double nextRetry;
  private boolean limitsOutdated;

  private final Optional<ResourceKeeper> keeper;
  private Map<String, Set<Integer>> unusable = Map.of();
  private double nextResourceReview;
  private final Incidents incidents;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

  /** While the fleet is paused, the robots that were out of work before. */
  private Optional<Set<String>> pausedBeside = Optional.empty();

  private boolean beganPaused;

  /** Reports that were polled outside a tick. */
  private final List<RobotReport> unread = new ArrayList<>();

  private final Set<RobotController> due = new LinkedHashSet<>();
  private final BlockDeferral deferral;

  /**
   * Takes over the robots that the site knows.
   *
   * @param resources if absent, doors count as open, and lifts as run by the robots themselves
   */
  public FleetController(
      Site site,
      RobotLink link,
      Optional<ResourceLink> resources,
      LinkSetup setup,
      Executor afterStoring) {
    if (setup.settings().isFollowing() && !link.keepsToLimits()) {
      link.close();
      throw new InvalidInputException(
          "the robots at "
              + setup.address()
              + " cannot be told to stop part-way along a lane, so they cannot follow one another; leave out --following");
    }
    keeper = resources.map(own -> new ResourceKeeper(own, setup));
    this.site = site;
    this.link = link;
    this.setup = setup;
    List<Agent> agents = setup.instance().agents();
    itineraries = new StoredItineraries(agents, afterStoring);
    incidents = new Incidents(setup);
    strays = new Strays(RobotGeometry.of(setup));
    site.addListener(itineraries);
    deferral = new BlockDeferral(site.progress());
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
      limitsOutdated = true;
    }
    if (limitsOutdated && setup.settings().isFollowing()) {
      Map<String, Double> limits = new HashMap<>();
      site.progress()
          .limits()
          .forEach((agent, limit) -> limits.put(itineraries.nameOf(agent), limit));
      link.setLimits(limits);
    }
    // Before the poll, so that no step goes out for a device that has just withdrawn.
    if (keeper.isPresent() && now >= nextResourceReview) {
      nextResourceReview = now + RESOURCE_INTERVAL;
      holdResources(keeper.get(), now);
    }
    unread.addAll(link.poll());
    for (RobotReport report : unread) {
      controllerOf(report.name()).takeReport(report);
      due.add(controllerOf(report.name()));
    }
    unread.clear();
    if (now >= nextRetry) {
      nextRetry = now + RETRY_INTERVAL;
      controllers.values().stream().filter(RobotController::isHalted).forEach(due::add);
    }
    limitsOutdated = !due.isEmpty();
    if (!due.isEmpty()) {
      steerDue();
    }
    controllers.values().forEach(controller -> controller.advance(now));
    deferral.review(controllers.values(), now);
  }

  @Override
  public Set<String> pauseAll() {
    double now = setup.clock().getAsDouble();
    if (pausedBeside.isEmpty()) {
      pauseAllBeside(
          controllers.keySet().stream()
              .filter(name -> controllerOf(name).isOutOfWork(now))
              .collect(Collectors.toUnmodifiableSet()));
    }
    // A tick may have to wait for the site, so the driver gets its turn now.
    unread.addAll(link.poll());
    return pausedBeside.orElseThrow();
  }

  /** Before the first tick, pauses the fleet, of which these robots were out of work already. */
  public void beginPaused(Set<String> outOfWork) {
    beganPaused = true;
    pauseAllBeside(outOfWork);
  }

  private void pauseAllBeside(Set<String> outOfWork) {
    pausedBeside = Optional.of(outOfWork);
    controllers.forEach((name, controller) -> controller.pauseWithFleet(outOfWork.contains(name)));
    due.addAll(controllers.values());
  }

  @Override
  public void resumeAll() {
    if (pausedBeside.isPresent()) {
      pausedBeside = Optional.empty();
      controllers.values().forEach(RobotController::resumeWithFleet);
      due.addAll(controllers.values());
      deferral.begin();
    }
  }

  /** Safe for any thread. */
  @Override
  public List<String> incidents() {
    return incidents.recent();
  }

  @Override
  public CompletableFuture<Throwable> failure() {
    return failure;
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
    if (command == Command.RESUME || command == Command.DONE) {
      deferral.begin();
    }
    controller.obey(command);
    announceObstacles();
  }

  @Override
  public List<RobotMessage> messages(String robot) {
    return link.messages(robot);
  }

  @Override
  public Optional<String> fault() {
    return link.fault();
  }

  @Override
  public void close() {
    site.removeListener(itineraries);
    link.close();
    keeper.ifPresent(ResourceKeeper::close);
  }

  RobotLink link() {
    return link;
  }

  private RobotController controllerOf(String name) {
    RobotController controller = controllers.get(name);
    if (controller == null) {
      controller =
          new RobotController(
              name,
              site,
              link,
              RobotLocator.of(setup),
              strays,
              itineraries,
              keeper.map(own -> new ResourceGate(name, own)),
              deferral::begin);
      controllers.put(name, controller);
      if (pausedBeside.isPresent()) {
        controller.pauseWithFleet(pausedBeside.get().contains(name));
      } else if (beganPaused) {
        controller.pauseUntilChecked();
      }
    }
    return controller;
  }

  private void steerDue() {
    // Obstacles first: a report may release a step that leads to one.
    announceObstacles();
    List<RobotController> steered = List.copyOf(due);
    due.clear();
    steered.forEach(RobotController::steer);
    announceObstacles();
  }

  private void holdResources(ResourceKeeper resources, double now) {
    DeviceNeeds needs = new DeviceNeeds();
    // Right after a restart, going on would give up what a robot still uses.
    if (!controllers.values().stream()
        .allMatch(controller -> controller.devices().addNeeds(needs, setup.tolerance()))) {
      return;
    }
    resources.hold(needs, now);
    controllers.forEach(
        (name, controller) ->
            controller
                .devices()
                .stopIfWithdrawn()
                .ifPresent(
                    device -> {
                      incidents.add(
                          "robot \""
                              + name
                              + "\" was stopped on its way, because "
                              + device.device()
                              + " is not ready for it");
                      due.add(controller);
                    }));
    if (!due.isEmpty()) {
      // What follows may have to wait for the site.
      unread.addAll(link.poll());
    }
    controllers.values().forEach(controller -> controller.devices().passReadySteps());
    Map<String, Set<Integer>> before = unusable;
    unusable = resources.unusableEdges();
    if (!unusable.equals(before)) {
      site.progress().setUnusable(unusable);
      due.addAll(controllers.values());
    }
  }

  private void announceObstacles() {
    Map<String, Pose> current = new HashMap<>();
    controllers.forEach(
        (name, controller) -> controller.stray().ifPresent(stray -> current.put(name, stray)));
    if (strays.update(current)) {
      site.progress().setObstacles(strays.positions());
      controllers.values().stream().filter(RobotController::hasStrayInItsWay).forEach(due::add);
    }
  }
}
