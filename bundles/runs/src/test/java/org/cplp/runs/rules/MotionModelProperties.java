package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.MixedSites;
import org.cplp.orchestrator.internal.map.SiteLayers;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** Holds the motion model against the verifier, which shares no code with it. */
class MotionModelProperties {
  private static final String ALLOWED = "allowed";

  /** One robot drives at random. Mostly it obeys the model, and now and then it does not. */
  @Property(tries = 60, seed = "167")
  void theModelRefusesJustWhatTheVerifierDoes(@ForAll long seed) {
    Random random = new Random(seed);
    Instance drawn = MixedSites.draw(random, 0);
    Assume.that(!drawn.agents().isEmpty());
    SiteLayers layers = SiteLayers.of(drawn);
    Network network = new ExactPrecomputation().prepare(layers.roadmap(), layers.fleet(), 0);
    for (int drive = 0; drive < 15; drive++) {
      Statistics.collect(compareOneDrive(drawn, network, random));
    }
    Statistics.coverage(
        coverage ->
            Stream.of(
                    ALLOWED,
                    "before it has turned",
                    "before the lift can be there",
                    "with too little charge to reach a charger afterwards",
                    "after a wait on a pass-through vertex",
                    "on a pass-through vertex")
                .forEach(kind -> coverage.check(kind).count(count -> count >= 3)));
  }

  /** Returns the model's verdict. */
  private static String compareOneDrive(Instance drawn, Network network, Random random) {
    Agent any = drawn.agents().get(random.nextInt(drawn.agents().size()));
    Agent robot =
        drawn.fleet().type(any.type()).battery().isPresent()
            ? any.withCharge(0.6 * random.nextDouble())
            : any;
    Instance site = new Instance(drawn.roadmap(), drawn.fleet(), List.of(robot), List.of());
    List<Waypoint> path = new ArrayList<>(List.of(new Waypoint(robot.start(), 0)));

    String verdict = driveAtRandom(robot, network, path, random);

    Optional<String> violation =
        new GeometricVerifier()
            .violation(site, new Plan(site.fleet(), List.of(path), List.of(), Map.of()));
    assertEquals(verdict.equals(ALLOWED), violation.isEmpty(), verdict + ", but " + violation);
    return verdict;
  }

  /** Extends the path, up to the first move that the model refuses, and returns the refusal. */
  private static String driveAtRandom(
      Agent robot, Network network, List<Waypoint> path, Random random) {
    Roadmap roadmap = network.roadmap();
    MotionModel model = network.motion();
    MotionState state =
        new MotionState(roadmap.inLayer(roadmap.layers().indexOf(robot.type()), robot.start()), 0)
            .setHeading(robot.heading().orElse(Double.NaN))
            .setCharge(robot.charge());
    Optional<String> refusal = Optional.empty();
    int moves = 1 + random.nextInt(30);
    // After a refusal it still drives off a pass-through vertex, so that the verifier has no other
    // cause.
    while ((moves-- > 0 && refusal.isEmpty())
        || (refusal.isPresent() && !model.mayRestAt(state.vertex()))) {
      int[] edges =
          IntStream.range(roadmap.firstEdge(state.vertex()), roadmap.endEdge(state.vertex()))
              .filter(edge -> !roadmap.isClosed(edge))
              .toArray();
      if (edges.length == 0) {
        break;
      }
      int edge = edges[random.nextInt(edges.length)];
      double departure = departure(model, state, edge, refusal.isEmpty() ? random.nextInt(12) : -1);
      refusal = refusal.or(() -> model.refusal(state, edge, departure));
      path.add(new Waypoint(roadmap.siteVertex(state.vertex()), departure));
      model.drive(state, edge, departure, departure + network.duration(edge));
      path.add(new Waypoint(roadmap.siteVertex(state.vertex()), state.time()));
    }
    return refusal.or(() -> model.restRefusal(state.vertex())).orElse(ALLOWED);
  }

  private static double departure(MotionModel model, MotionState state, int edge, int whim) {
    double earliest = model.earliestDeparture(state, edge);
    double prepared = state.time() + model.preparationSeconds(state, edge);
    if (whim < 0 || earliest == Double.POSITIVE_INFINITY) {
      return prepared;
    }
    // Waits for a lift or for charge are rare, so it cuts those short more often.
    if (whim == 0 || (whim < 4 && earliest > prepared)) {
      return Math.max(state.time(), earliest - 0.01);
    }
    return whim == 4 ? earliest + 0.01 : whim == 5 ? earliest + 20 : earliest;
  }
}
