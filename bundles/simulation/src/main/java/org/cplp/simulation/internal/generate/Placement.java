package org.cplp.simulation.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Puts robots on a roadmap one by one, so that none overlaps another. */
final class Placement {
  private final Roadmap roadmap;
  private final Fleet fleet;
  private final List<Agent> agents = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Quadtree taken = new Quadtree();
  private final Map<String, ListIterator<Integer>> candidates = new HashMap<>();

  Placement(Roadmap roadmap, Fleet fleet) {
    this.roadmap = roadmap;
    this.fleet = fleet;
  }

  /** Gives the area's type its places to try, in a random order. */
  void offer(WorkArea area, Random random, boolean parkingFirst) {
    List<Integer> shuffled = new ArrayList<>(area.places());
    Collections.shuffle(shuffled, random);
    if (parkingFirst) {
      shuffled.sort(Comparator.comparing(vertex -> !roadmap.facilities().isParking(vertex)));
    }
    candidates.put(area.type(), shuffled.listIterator());
  }

  void add(Agent agent) {
    taken.insert(discOf(agent), agent);
    agents.add(agent);
    names.add(agent.name());
  }

  /**
   * @param wanted how many robots there should be in all, for the message if this one has no room
   */
  void placeOne(String type, int wanted) {
    ListIterator<Integer> places = requireNonNull(candidates.get(type));
    String name =
        Stream.iterate("a" + agents.size(), other -> other + "_")
            .filter(free -> !names.contains(free))
            .findFirst()
            .orElseThrow();
    while (places.hasNext()) {
      Agent agent = new Agent(name, places.next()).withType(type);
      List<?> near = taken.query(discOf(agent));
      if (near.stream().allMatch(other -> areApart(agent, (Agent) other))) {
        add(agent);
        return;
      }
    }
    throw new InvalidInputException(
        "found room for only "
            + agents.size()
            + " of "
            + wanted
            + " agents of radius "
            + fleet.type(type).radius()
            + " on the "
            + places.nextIndex()
            + " vertices that can all reach each other; use fewer agents or a smaller radius");
  }

  List<Agent> agents() {
    return agents;
  }

  private Envelope discOf(Agent agent) {
    Envelope disc =
        new Envelope(new Coordinate(roadmap.x(agent.start()), roadmap.y(agent.start())));
    disc.expandBy(fleet.type(agent.type()).radius());
    return disc;
  }

  private boolean areApart(Agent one, Agent other) {
    return roadmap.facilities().floor(one.start()) != roadmap.facilities().floor(other.start())
        || roadmap.distance(one.start(), other.start())
            >= Fleet.overlapDistance(
                fleet.type(one.type()).radius(), fleet.type(other.type()).radius());
  }
}
