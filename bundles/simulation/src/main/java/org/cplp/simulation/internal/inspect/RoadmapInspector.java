package org.cplp.simulation.internal.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Budget;
import org.cplp.api.simulation.Finding;
import org.cplp.api.simulation.Inspector;
import org.locationtech.jts.geom.Envelope;
import org.osgi.service.component.annotations.Component;

/** Looks for the features of a roadmap that slow a fleet down or leave tasks undone. */
@Component
public final class RoadmapInspector implements Inspector {
  /** Enough for some seconds of each of the searches that can be slow. */
  private static final long STEPS = 60_000_000;

  private static final int SLOW = 25;

  /** Metres across, which few real sites reach. */
  private static final int VAST = 1000;

  @Override
  public List<Finding> inspect(Roadmap roadmap, Fleet mixed) {
    // Where sizes differ, the largest robots meet the most trouble.
    Fleet fleet =
        new Fleet(
            mixed.types().values().stream()
                .mapToDouble(RobotType::radius)
                .max()
                .orElse(mixed.radius()),
            mixed.types().values().stream()
                .mapToDouble(RobotType::speed)
                .max()
                .orElse(mixed.speed()));
    if (roadmap.edgeCount() == 0) {
      return List.of(
          new Finding("no-edges", "There are no edges, so no robot can move.", List.of()));
    }
    Lanes lanes = new Lanes(roadmap);
    int mainZone = roadmap.zone(roadmap.largestZone().get(0));
    BitSet mainland = joinedTo(lanes, roadmap.largestZone().get(0));
    Findings findings = new Findings(roadmap);
    scale(roadmap, fleet).ifPresent(message -> findings.add("scale", message));
    findings.add(
        "islands",
        "On islands, with no lane to the main part; only a robot that starts there can serve them",
        where(roadmap, vertex -> !mainland.get(vertex)));
    findings.add(
        "one-way-traps",
        "Behind one-way lanes, so that a robot either cannot get there or cannot come back",
        where(roadmap, vertex -> mainland.get(vertex) && roadmap.zone(vertex) != mainZone));
    findings.add(
        "dead-ends",
        "Dead ends, which a robot must leave before the next can enter",
        where(roadmap, vertex -> lanes.neighbourCount(vertex) == 1));
    findings.add(
        "slow-lanes",
        "Ends of lanes whose speed limit is under 1/"
            + SLOW
            + " of the robots' speed; check its unit",
        slowLanes(roadmap, fleet));
    Budget forTypes = new Budget(STEPS / 6);
    Budget forAreas = new Budget(2 * STEPS);
    new TypeFindings(roadmap, mixed).addTo(findings, forTypes);
    new OnlyWays(lanes, forAreas).addTo(findings);
    Budget forLanes = new Budget(STEPS / 4);
    findings.add(
        "close-lanes",
        "Ends of lanes that cross or lie within two radii of another, so that robots must take turns",
        CloseLanes.find(lanes, fleet, forLanes));
    Budget forRoutes = new Budget(STEPS);
    findings.add(
        "chokepoints",
        "Places where a parked robot blocks the only route, and will be asked to move",
        new Chokepoints(lanes, fleet, forRoutes).find(mainZone));
    List<String> unfinished = new ArrayList<>();
    Map.of(
            "the reach of each type", forTypes,
            "lifts and blocks with no way round", forAreas,
            "close lanes", forLanes,
            "blocked routes", forRoutes)
        .forEach(
            (sought, budget) -> {
              if (budget.isSpent()) {
                unfinished.add(sought);
              }
            });
    Collections.sort(unfinished);
    if (!unfinished.isEmpty()) {
      findings.add(
          "incomplete",
          "The search for "
              + String.join(", and for ", unfinished)
              + " stopped at its limit of work, so there may be more.");
    }
    return findings.list();
  }

  static List<Integer> where(Roadmap roadmap, IntPredicate test) {
    return IntStream.range(0, roadmap.vertexCount()).filter(test).boxed().toList();
  }

  private static List<Integer> slowLanes(Roadmap roadmap, Fleet fleet) {
    return IntStream.range(0, roadmap.edgeCount())
        .filter(edge -> SLOW * roadmap.speedLimit(edge) < fleet.speed())
        .flatMap(edge -> IntStream.of(roadmap.source(edge), roadmap.target(edge)))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  private static double extent(Roadmap roadmap) {
    Envelope box = new Envelope();
    IntStream.range(0, roadmap.vertexCount())
        .forEach(vertex -> box.expandToInclude(roadmap.x(vertex), roadmap.y(vertex)));
    return box.maxExtent();
  }

  private static BitSet joinedTo(Lanes lanes, int start) {
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      int vertex = open.pop();
      if (!reached.get(vertex)) {
        reached.set(vertex);
        lanes.edgesAt(vertex).forEach(edge -> open.push(lanes.otherEnd(edge, vertex)));
      }
    }
    return reached;
  }

  private static Optional<String> scale(Roadmap roadmap, Fleet fleet) {
    double[] lengths =
        IntStream.range(0, roadmap.edgeCount())
            .mapToDouble(edge -> roadmap.distance(roadmap.source(edge), roadmap.target(edge)))
            .sorted()
            .toArray();
    double typical = lengths[lengths.length / 2];
    String measured =
        String.format(
            Locale.ROOT,
            "The typical edge is %.4g long, and the radius %s",
            typical,
            fleet.radius());
    if (typical > 20 && typical > 10 * fleet.radius() && extent(roadmap) > VAST) {
      return Optional.of(
          measured
              + ": the map may be in "
              + (typical >= 250 ? "millimetres" : "pixels or centimetres")
              + ", not metres. Convert it, or give --radius and --speed in its unit.");
    }
    return typical < fleet.radius() / 50
        ? Optional.of(
            measured + ": the map may be in degrees or kilometres, or the radius in millimetres.")
        : Optional.empty();
  }
}
