package org.cplp.orchestrator.internal.map;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Supports;

/**
 * The roadmap and the fleet that planners see. Each type of robot has its own layer of the roadmap,
 * so that planners need know little of types. A site with no types and no facilities is seen as it
 * is.
 *
 * @param fleet its own radius and speed are the highest of any layer
 */
public record SiteLayers(Roadmap roadmap, Fleet fleet) {
  public static SiteLayers of(Instance site) {
    Fleet fleet = site.fleet();
    if (fleet.types().isEmpty()) {
      return new SiteLayers(
          site.roadmap().facilities().isEmpty()
              ? site.roadmap()
              : site.roadmap().layered(List.of("")),
          fleet);
    }
    Map<String, RobotType> types = new LinkedHashMap<>(fleet.types());
    if (site.agents().stream().anyMatch(agent -> agent.type().isEmpty())) {
      types.put("", fleet.type(""));
    }
    HeapLimit.checkPrepared(
        (long) site.roadmap().vertexCount() + site.roadmap().edgeCount(), types.size());
    return new SiteLayers(
        site.roadmap().layered(List.copyOf(types.keySet())),
        new Fleet(
            types.values().stream().mapToDouble(RobotType::radius).max().orElseThrow(),
            types.values().stream().mapToDouble(RobotType::speed).max().orElseThrow(),
            types));
  }

  /** Returns the features of {@link Supports} that the site uses. */
  public Set<String> features() {
    Facilities facilities = roadmap.facilities();
    Collection<RobotType> types = fleet.types().values();
    return Map.of(
            Supports.TYPES, !types.isEmpty(),
            Supports.TURNING, types.stream().anyMatch(RobotType::takesTimeToTurn),
            Supports.BATTERIES, types.stream().anyMatch(type -> type.battery().isPresent()),
            Supports.FLOORS, facilities.floors().size() > 1,
            Supports.LIFTS, !facilities.lifts().isEmpty(),
            Supports.BLOCKS, !facilities.blocks().isEmpty(),
            Supports.PASS_THROUGH, facilities.hasPassThrough())
        .entrySet()
        .stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** Returns the copies of the site's edges in all layers. */
  public Set<Integer> copiesOf(Set<Integer> siteEdges) {
    Set<Integer> copies = new HashSet<>();
    for (int layer = 0; layer < roadmap.layers().size(); layer++) {
      for (int edge : siteEdges) {
        copies.add(edge + layer * (roadmap.edgeCount() / roadmap.layers().size()));
      }
    }
    return copies;
  }

  /** Returns the itinerary in this layer. Layer 0 has the numbers of the site's own roadmap. */
  public Itinerary inLayer(int layer, Itinerary itinerary) {
    if (roadmap.layerOf(itinerary.origin()) == layer) {
      return itinerary;
    }
    return new Itinerary(
        itinerary.done(),
        roadmap.inLayer(layer, itinerary.origin()),
        itinerary.onFloor(),
        inLayer(layer, itinerary.base()),
        inLayer(layer, itinerary.horizon()),
        itinerary.halt(),
        itinerary.stopped());
  }

  private List<Step> inLayer(int layer, List<Step> steps) {
    return steps.stream()
        .map(
            step ->
                new Step(
                    step.kind(),
                    roadmap.inLayer(layer, step.source()),
                    roadmap.inLayer(layer, step.target()),
                    step.begin(),
                    step.end(),
                    step.task(),
                    step.stop()))
        .toList();
  }
}
