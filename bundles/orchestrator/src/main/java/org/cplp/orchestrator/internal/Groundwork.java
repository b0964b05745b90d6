package org.cplp.orchestrator.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.TravelTimes;
import org.cplp.api.site.ServiceKind;
import org.jspecify.annotations.Nullable;

/** Keeps a site's network, and prepares it again only when the precomputation itself is swapped. */
final class Groundwork {
  private final Instance site;
  private final Lineup lineup;
  private Network open;
  private Network network;
  private @Nullable TravelTimes travelTimes;
  private Obstruction obstruction = Obstruction.NONE;
  private Set<Integer> closedEdges = Set.of();
  private long preparedBy = -1;
  private double seconds;

  Groundwork(Instance site, Lineup lineup) {
    this.site = site;
    this.lineup = lineup;
    lineup.refresh();
    open =
        prepare(true)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "no " + ServiceKind.PRECOMPUTE.label() + " service is available"));
    network = open;
  }

  Network network() {
    return network;
  }

  Set<Integer> closedEdges() {
    return closedEdges;
  }

  /** Returns the cache of travel times, which lasts as long as the network. */
  TravelTimes travelTimes() {
    if (travelTimes == null) {
      travelTimes = network.newTravelTimes();
    }
    return travelTimes;
  }

  void dropTravelTimes() {
    travelTimes = null;
  }

  void close(Set<Integer> edges) {
    edges.forEach(edge -> Quantities.index("edge", edge, site.roadmap().edgeCount()));
    boolean differs = !edges.equals(closedEdges);
    closedEdges = Set.copyOf(edges);
    if (differs) {
      applyClosures();
    }
  }

  void obstruct(Obstruction current) {
    boolean differs = !current.edges().equals(obstruction.edges());
    obstruction = current;
    if (differs) {
      applyClosures();
    }
  }

  List<String> obstructors() {
    return obstruction.causes();
  }

  double seconds() {
    return seconds;
  }

  /** Follows a change of provider, and returns whether there is a new network. */
  boolean follow() {
    // Released steps are safe by the model that they were released under.
    Optional<Network> prepared =
        lineup.settings().isByPrecedence() ? Optional.empty() : prepare(false);
    prepared.ifPresent(
        fresh -> {
          open = fresh;
          applyClosures();
        });
    return prepared.isPresent();
  }

  private void applyClosures() {
    Set<Integer> all = new HashSet<>(closedEdges);
    all.addAll(obstruction.edges());
    network = all.isEmpty() ? open : open.withClosed(all);
    dropTravelTimes();
  }

  private Optional<Network> prepare(boolean opening) {
    while (lineup.idOf(ServiceKind.PRECOMPUTE) >= 0
        && lineup.idOf(ServiceKind.PRECOMPUTE) != preparedBy) {
      long began = System.nanoTime();
      try {
        Network prepared =
            lineup.call(ServiceKind.PRECOMPUTE, Precomputation.class, this::prepareChecked);
        preparedBy = lineup.idOf(ServiceKind.PRECOMPUTE);
        seconds += (System.nanoTime() - began) / 1e9;
        return Optional.of(prepared);
      } catch (ProviderFault fault) {
        if (opening && fault.getCause() instanceof InvalidInputException refusal) {
          throw refusal;
        }
        lineup.setAside(fault);
        lineup.refresh();
      }
    }
    return Optional.empty();
  }

  private Network prepareChecked(Precomputation service) {
    Network prepared = service.prepare(site.roadmap(), site.fleet(), lineup.settings().clearance());
    if (!prepared.roadmap().equals(site.roadmap()) || !prepared.fleet().equals(site.fleet())) {
      throw new IllegalStateException("the network is for another roadmap or fleet");
    }
    for (int place = 0; place < prepared.placeCount(); place++) {
      if (prepared.conflicts().indexOf(place, place) < 0) {
        throw new IllegalStateException("place " + place + " does not conflict with itself");
      }
      if (lineup.settings().isByPrecedence()) {
        checkDisjoint(prepared, place);
      }
    }
    return prepared;
  }

  /** The relation is symmetric, so one end of each interval tells of both. */
  private static void checkDisjoint(Network network, int place) {
    int edge = place - network.roadmap().vertexCount();
    for (int i = 0; edge >= 0 && i < network.conflicts().count(place); i++) {
      if (network.conflicts().until(place, i) <= network.duration(edge)) {
        throw new InvalidInputException(
            "this precomputation lets conflicting moves overlap in time, which is not safe for robots that run late; use \"swept\"");
      }
    }
  }
}
