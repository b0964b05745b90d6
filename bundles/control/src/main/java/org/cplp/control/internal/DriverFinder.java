package org.cplp.control.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.ResourceDriver;
import org.cplp.api.driver.ResourceLink;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.site.Site;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Picks the drivers for the addresses of the robots, and of the doors and lifts. */
@Component
public final class DriverFinder implements RobotControls {
  private static final Set<String> CREDENTIALS =
      Set.of(LinkSetup.USER, LinkSetup.PASSWORD, LinkSetup.TRUSTED);

  // The lowest ranking first, as Declarative Services sorts them.
  @Reference(policy = ReferencePolicy.DYNAMIC)
  private volatile List<RobotDriver> drivers = List.of();

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private volatile List<ResourceDriver> resourceDrivers = List.of();

  @Override
  public RobotControl attach(Site site, LinkSetup setup, Executor afterStoring) {
    return start(site, setup, afterStoring, Optional.empty());
  }

  @Override
  public RobotControl attachPaused(
      Site site, LinkSetup setup, Executor afterStoring, Set<String> outOfWork) {
    return start(site, setup, afterStoring, Optional.of(Set.copyOf(outOfWork)));
  }

  private RobotControl start(
      Site site, LinkSetup setup, Executor afterStoring, Optional<Set<String>> pausedBeside) {
    Optional<ResourceLink> resources = connectResources(setup);
    try {
      FleetController controller =
          new FleetController(site, connectRobots(setup), resources, setup, afterStoring);
      pausedBeside.ifPresent(controller::beginPaused);
      return new ControlThread(controller, setup.warnings());
    } catch (RuntimeException e) {
      resources.ifPresent(ResourceLink::close);
      throw e;
    }
  }

  @Override
  public List<RobotCheck> examine(LinkSetup setup, double seconds) throws InterruptedException {
    Quantities.positive("the seconds to listen", seconds);
    try (RobotLink link = connectRobots(setup)) {
      return new Examination(setup, link).run(seconds);
    }
  }

  private RobotLink connectRobots(LinkSetup setup) {
    Map<String, String> options = new HashMap<>(setup.options());
    options
        .keySet()
        .removeIf(
            name ->
                name.equals(LinkSetup.FIRST_SITE_ID)
                    || name.equals(LinkSetup.DEVICES)
                    || name.startsWith(LinkSetup.DEVICES + "."));
    return drivers.stream()
        .filter(candidate -> candidate.handles(setup.address()))
        .reduce((lower, higher) -> higher)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "no installed driver is for the address "
                        + setup.address()
                        + "; a VDA 5050 broker's begins with mqtt:// or mqtts://"))
        .connect(with(setup, setup.address(), options, setup.siteId()));
  }

  private Optional<ResourceLink> connectResources(LinkSetup setup) {
    Map<String, String> options = new HashMap<>();
    setup
        .options()
        .forEach(
            (name, value) -> {
              if (name.startsWith(LinkSetup.DEVICES + ".")) {
                options.put(name.substring(LinkSetup.DEVICES.length() + 1), value);
              }
            });
    String given = setup.options().get(LinkSetup.DEVICES);
    if (given == null) {
      checkNoneNeeded(setup, options);
      return Optional.empty();
    }
    URI address = parse(given);
    // A password goes only to the peer that it was given for.
    if (address.equals(setup.address())) {
      CREDENTIALS.stream()
          .filter(setup.options()::containsKey)
          .forEach(name -> options.put(name, setup.options().get(name)));
    }
    return Optional.of(
        resourceDrivers.stream()
            .filter(candidate -> candidate.handles(address))
            .reduce((lower, higher) -> higher)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "no installed driver is for the devices at "
                            + address
                            + "; give a broker's address, or simulated:devices"))
            .connect(
                with(
                    setup,
                    address,
                    options,
                    setup.options().getOrDefault(LinkSetup.FIRST_SITE_ID, setup.siteId()))));
  }

  private static void checkNoneNeeded(LinkSetup setup, Map<String, String> options) {
    Facilities facilities = setup.instance().roadmap().facilities();
    boolean isReal = !setup.settings().hasSimulatedRobots();
    if (!options.isEmpty() || (isReal && !facilities.lifts().isEmpty())) {
      throw new InvalidInputException(
          (options.isEmpty() ? "the site has lifts" : "options of devices are given")
              + ", but no address to call them at; give --devices");
    }
    if (isReal && !facilities.doors().isEmpty()) {
      setup.warnings().accept("the site has doors, but no one opens them; give --devices");
    }
  }

  private static URI parse(String address) {
    try {
      return new URI(address);
    } catch (URISyntaxException e) {
      throw new InvalidInputException(
          "--devices must be an address such as mqtt://localhost:1883 (" + e.getReason() + ")", e);
    }
  }

  private static LinkSetup with(
      LinkSetup setup, URI address, Map<String, String> options, String siteId) {
    return new LinkSetup(
        address,
        options,
        setup.instance(),
        setup.settings(),
        siteId,
        setup.clock(),
        setup.warnings());
  }
}
