package org.cplp.orchestrator.internal.map;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.TravelTimes;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.jspecify.annotations.Nullable;

/** Keeps a site's network, and prepares it again only when the precomputation itself is swapped. */
public final class PreparedMap {
  private final Instance site;
  private final SelectedServices services;
  private Network open;
  private Network network;
  private MotionModel motion;
  private @Nullable TravelTimes travelTimes;
  private ObstructedEdges blocked = ObstructedEdges.NONE;
  private Set<Integer> closedEdges = Set.of();
  private long preparedBy = -1;
  private double seconds;

  private final SiteLayers layers;

  public PreparedMap(
      Instance site, SiteLayers layers, SelectedServices services, Set<Integer> closed) {
    this.layers = layers;
    services.setSiteFeatures(layers.features());
    this.site = site;
    this.services = services;
    services.setHasClosures(!closed.isEmpty());
    services.refresh();
    open =
        prepare(true)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "no " + ServiceKind.PRECOMPUTE.label() + " service is available"));
    network = open;
    motion = open.motion();
    close(closed);
  }

  /** Returns the network's rules of motion, which a plug-in's network may make anew when asked. */
  public MotionModel motion() {
    return motion;
  }

  public Network network() {
    return network;
  }

  public SiteLayers layers() {
    return layers;
  }

  /** Returns the site as its user gave it, without its tasks. */
  public Instance site() {
    return site;
  }

  /** Returns the closed edges of the site's own roadmap. */
  public Set<Integer> closedEdges() {
    return closedEdges;
  }

  /** Returns the cache of travel times, which lasts as long as the network. */
  public TravelTimes travelTimes() {
    if (travelTimes == null) {
      travelTimes = network.newTravelTimes();
    }
    return travelTimes;
  }

  public void dropTravelTimes() {
    travelTimes = null;
  }

  public void close(Set<Integer> edges) {
    edges.forEach(edge -> Quantities.index("edge", edge, site.roadmap().edgeCount()));
    boolean differs = !edges.equals(closedEdges);
    closedEdges = Set.copyOf(edges);
    services.setHasClosures(!edges.isEmpty());
    if (differs) {
      applyClosures();
    }
  }

  public void obstruct(ObstructedEdges current) {
    boolean differs = !current.edges().equals(blocked.edges());
    blocked = current;
    if (differs) {
      applyClosures();
    }
  }

  public List<String> stoppedRobots() {
    return blocked.causes();
  }

  public double seconds() {
    return seconds;
  }

  /** Follows a change of provider, and returns whether there is a new network. */
  public boolean follow() {
    // Released steps are safe by the model that they were released under.
    Optional<Network> prepared =
        services.settings().isByPrecedence() ? Optional.empty() : prepare(false);
    prepared.ifPresent(
        fresh -> {
          open = fresh;
          motion = fresh.motion();
          applyClosures();
        });
    return prepared.isPresent();
  }

  private void applyClosures() {
    Set<Integer> all = layers.copiesOf(closedEdges);
    all.addAll(blocked.edges());
    network = all.isEmpty() ? open : open.withClosed(all);
    dropTravelTimes();
  }

  private Optional<Network> prepare(boolean opening) {
    while (services.idOf(ServiceKind.PRECOMPUTE) >= 0
        && services.idOf(ServiceKind.PRECOMPUTE) != preparedBy) {
      long began = System.nanoTime();
      try {
        Network prepared =
            services.call(ServiceKind.PRECOMPUTE, Precomputation.class, this::prepareChecked);
        preparedBy = services.idOf(ServiceKind.PRECOMPUTE);
        seconds += (System.nanoTime() - began) / 1e9;
        return Optional.of(prepared);
      } catch (ProviderFault fault) {
        if (opening && fault.getCause() instanceof InvalidInputException refusal) {
          throw refusal;
        }
        services.setAside(fault);
        services.refresh();
      }
    }
    return Optional.empty();
  }

  private Network prepareChecked(Precomputation service) {
    Network prepared =
        service.prepare(layers.roadmap(), layers.fleet(), services.settings().clearance());
    // Objects.equals tries identity first. A record's own first comparison is slow to link.
    if (!prepared.roadmap().equals(layers.roadmap())
        || !Objects.equals(prepared.fleet(), layers.fleet())) {
      throw new IllegalStateException("the network is for another roadmap or fleet");
    }
    for (int place = 0; place < prepared.placeCount(); place++) {
      if (prepared.conflicts().indexOf(place, place) < 0) {
        throw new IllegalStateException("place " + place + " does not conflict with itself");
      }
      if (services.settings().isByPrecedence()) {
        checkOrdered(prepared, place, services.settings().isFollowing());
      }
    }
    return prepared;
  }

  /** The relation is symmetric, so one end of each interval tells of both. */
  private static void checkOrdered(Network network, int place, boolean following) {
    int edge = place - network.roadmap().vertexCount();
    for (int i = 0; edge >= 0 && i < network.conflicts().count(place); i++) {
      if (network.conflicts().until(place, i) <= (following ? 0 : network.duration(edge))) {
        throw new InvalidInputException(
            "this precomputation lets conflicting moves overlap in time, which is not safe for robots that run late; use \""
                + (following ? "following" : "swept")
                + "\"");
      }
    }
  }
}
