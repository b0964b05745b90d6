package org.cplp.control.internal.resource;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.ResourceLink;

/**
 * Holds the doors and lifts that robots need, and knows which have failed. What is held follows
 * from the stored itineraries, so it is the same after a restart.
 */
public final class ResourceKeeper {
  // Seconds for a device to get ready, and until one that did not is tried again.
  private static final double DOOR_TIMEOUT = 30;
  private static final double LIFT_TIMEOUT = 180;
  private static final double RETRY_SECONDS = 60;

  final ResourceNeeds needs;

  private final ResourceLink link;
  private final Consumer<String> warnings;
  private final Map<Resource, Set<Integer>> devices;

  /** Each request, with when it was made or last seen ready. */
  private final Map<Resource, Double> held = new LinkedHashMap<>();

  private final Map<String, Double> timedOutAt = new HashMap<>();
  private Map<String, String> faults = Map.of();

  public ResourceKeeper(ResourceLink link, LinkSetup setup) {
    this.link = link;
    warnings = setup.warnings();
    needs = new ResourceNeeds(setup.instance().roadmap());
    devices = needs.devices();
  }

  /** Requests and releases, so that just these are held. A lift goes to the strongest claim. */
  public void hold(DeviceNeeds claims, double now) {
    Map<String, Resource> lifts = new LinkedHashMap<>();
    Set<Resource> wanted = new LinkedHashSet<>();
    List<Resource> waiting =
        claims.soon().stream().filter(need -> !faults.containsKey(need.device())).toList();
    // A lift that is on its way to one robot is not called off for another that has no better
    // right.
    Stream.of(claims.occupied(), claims.released(), waiting)
        .flatMap(part -> Stream.concat(part.stream().filter(held::containsKey), part.stream()))
        .filter(
            need -> need.kind() == Resource.Kind.DOOR || lifts.putIfAbsent(need.id(), need) == null)
        .forEach(wanted::add);
    for (Resource old : List.copyOf(held.keySet())) {
      if (!wanted.contains(old)) {
        held.remove(old);
        Resource next = old.kind() == Resource.Kind.LIFT ? lifts.get(old.id()) : null;
        if (next == null || !next.robot().equals(old.robot())) {
          link.release(old);
        }
      }
    }
    wanted.stream().filter(need -> held.putIfAbsent(need, now) == null).forEach(link::request);
    link.poll();
    review(now);
  }

  boolean isHeld(Resource resource) {
    return held.containsKey(resource);
  }

  boolean isReady(Resource resource) {
    return isHeld(resource) && !faults.containsKey(resource.device()) && link.isReady(resource);
  }

  /** Returns the device and its fault in words, if it has one. */
  Optional<String> fault(Resource resource) {
    return Optional.ofNullable(faults.get(resource.device()))
        .map(fault -> resource.device() + " (" + fault + ")");
  }

  public Map<String, Set<Integer>> unusableEdges() {
    Map<String, Set<Integer>> edges = new TreeMap<>();
    devices.forEach((device, own) -> fault(device).ifPresent(cause -> edges.put(cause, own)));
    return edges;
  }

  public void close() {
    link.close();
  }

  private void review(double now) {
    timedOutAt.values().removeIf(time -> now >= time + RETRY_SECONDS);
    held.replaceAll(
        (resource, since) -> {
          if (link.isReady(resource)) {
            timedOutAt.remove(resource.device());
          } else if (now >= since + timeout(resource)) {
            timedOutAt.put(resource.device(), now);
          } else {
            return since;
          }
          return now;
        });
    Map<String, String> found = new HashMap<>();
    for (Resource device : devices.keySet()) {
      String name = device.device();
      link.fault(device.kind(), device.id())
          .or(
              () ->
                  Optional.ofNullable(timedOutAt.get(name))
                      .map(time -> "it was not ready within " + Math.round(timeout(device)) + " s"))
          .ifPresent(fault -> found.put(name, fault));
      if (found.containsKey(name) && !faults.containsKey(name)) {
        warnings.accept(name + " is out of use, so its lanes are closed: " + found.get(name));
      }
    }
    faults = found;
  }

  private static double timeout(Resource resource) {
    return resource.kind() == Resource.Kind.DOOR ? DOOR_TIMEOUT : LIFT_TIMEOUT;
  }
}
