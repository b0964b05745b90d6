package org.cplp.simulation.internal.run;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.ResourceDriver;
import org.cplp.api.driver.ResourceLink;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Waypoint;
import org.osgi.service.component.annotations.Component;

/** Doors and lifts that always work, for the address {@code simulated:devices}. */
@Component
public final class SimulatedDevices implements ResourceDriver {
  private static final double DOOR_SECONDS = 3;

  @Override
  public boolean handles(URI address) {
    return "simulated".equals(address.getScheme());
  }

  @Override
  public ResourceLink connect(LinkSetup setup) {
    if (!setup.options().isEmpty()) {
      throw new InvalidInputException(
          "simulated devices take no options, but these are given: " + setup.options().keySet());
    }
    return new Link(setup.instance().roadmap().facilities(), setup.clock());
  }

  private static final class Link implements ResourceLink {
    private final Facilities facilities;
    private final DoubleSupplier clock;
    private final Map<Resource, Double> readyAt = new HashMap<>();

    /** By lift, the cabin that it was last sent to, and when it is there. */
    private final Map<String, Waypoint> lifts = new HashMap<>();

    Link(Facilities facilities, DoubleSupplier clock) {
      this.facilities = facilities;
      this.clock = clock;
    }

    @Override
    public void poll() {
      // All follows from the clock.
    }

    @Override
    public void request(Resource resource) {
      double now = clock.getAsDouble();
      if (resource.kind() == Resource.Kind.DOOR) {
        readyAt.put(
            resource,
            readyAt.entrySet().stream()
                .filter(other -> other.getKey().device().equals(resource.device()))
                .mapToDouble(Map.Entry::getValue)
                .min()
                .orElse(now + DOOR_SECONDS));
        return;
      }
      List<Integer> cabins =
          facilities.lifts().stream()
              .filter(lift -> lift.id().equals(resource.id()))
              .findFirst()
              .orElseThrow()
              .cabins();
      int target =
          cabins.stream()
              .filter(cabin -> facilities.floorName(cabin).equals(resource.floor()))
              .findFirst()
              .orElseThrow();
      Waypoint last = lifts.getOrDefault(resource.id(), new Waypoint(cabins.get(0), now));
      double arrival = Math.max(now, last.time()) + facilities.rideSeconds(last.vertex(), target);
      lifts.put(resource.id(), new Waypoint(target, arrival));
      readyAt.keySet().removeIf(other -> other.device().equals(resource.device()));
      readyAt.put(resource, arrival);
    }

    @Override
    public boolean isReady(Resource resource) {
      return clock.getAsDouble() >= readyAt.getOrDefault(resource, Double.POSITIVE_INFINITY);
    }

    @Override
    public void release(Resource resource) {
      readyAt.remove(resource);
    }

    @Override
    public Optional<String> fault(Resource.Kind kind, String id) {
      return Optional.empty();
    }

    @Override
    public void close() {
      readyAt.clear();
    }
  }
}
