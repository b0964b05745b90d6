package org.cplp.orchestrator.internal;

import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.site.ServiceKind;

/** Keeps a site's network, and prepares it again only when the precomputation itself is swapped. */
final class Groundwork {
  private final Instance site;
  private final Lineup lineup;
  private Network network;
  private Set<Integer> closedEdges = Set.of();
  private long preparedBy = -1;
  private double seconds;

  Groundwork(Instance site, Lineup lineup) {
    this.site = site;
    this.lineup = lineup;
    lineup.refresh();
    network =
        prepare(true)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "no " + ServiceKind.PRECOMPUTE.label() + " service is available"));
  }

  Network network() {
    return network;
  }

  Set<Integer> closedEdges() {
    return closedEdges;
  }

  void close(Set<Integer> edges) {
    network = edges.equals(closedEdges) ? network : network.withClosed(edges);
    closedEdges = Set.copyOf(edges);
  }

  double seconds() {
    return seconds;
  }

  /** Follows a change of provider, and returns whether there is a new network. */
  boolean follow() {
    Optional<Network> prepared = prepare(false);
    prepared.ifPresent(
        fresh -> network = closedEdges.isEmpty() ? fresh : fresh.withClosed(closedEdges));
    return prepared.isPresent();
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
    Network prepared = service.prepare(site.roadmap(), site.fleet());
    if (!prepared.roadmap().equals(site.roadmap()) || !prepared.fleet().equals(site.fleet())) {
      throw new IllegalStateException("the network is for another roadmap or fleet");
    }
    for (int place = 0; place < prepared.placeCount(); place++) {
      if (prepared.conflicts().indexOf(place, place) < 0) {
        throw new IllegalStateException("place " + place + " does not conflict with itself");
      }
    }
    return prepared;
  }
}
