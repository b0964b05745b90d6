package org.cplp.planner.window.internal.guide;

import static java.util.Objects.requireNonNull;
import static org.cplp.planner.window.internal.tuning.Tuning.FLOW_MEMORY;
import static org.cplp.planner.window.internal.tuning.Tuning.HELD_UP;
import static org.cplp.planner.window.internal.tuning.Tuning.LEAST_FLOW_SPAN;
import static org.cplp.planner.window.internal.tuning.Tuning.LONG_STOP;
import static org.cplp.planner.window.internal.tuning.Tuning.MOST_AT_ONE_PRICE;
import static org.cplp.planner.window.internal.tuning.Tuning.MOST_REROUTED;
import static org.cplp.planner.window.internal.tuning.Tuning.REPRICED_SHARE;
import static org.cplp.planner.window.internal.tuning.Tuning.SLOWDOWN;
import static org.cplp.planner.window.internal.tuning.Tuning.WARM_UP_PASSES;
import static org.cplp.planner.window.internal.tuning.Tuning.WARM_UP_VERTICES;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.CostField;
import org.cplp.planner.window.internal.field.GuideGraph;
import org.cplp.planner.window.internal.field.Prices;

/**
 * Gives each agent its way to its stop, priced by the routes that other agents have lately been
 * given. The idea is Guided-PIBT's (Chen and others, 2024).
 */
public final class Guides {

  private final Network network;
  private final GuideGraph graph;
  private Function<Flows, double[]> guidance;
  private final double moveSeconds;

  /**
   * By edge of the site, the routes of all types over it. Old ones fade, and {@link #span} with
   * them.
   */
  private final double[] routes;

  private double span;
  private double fadedAt = Double.NaN;
  private int routesSincePricing;
  private int fleetSize = 1;
  private Map<Integer, Double> longStops = Map.of();
  private final Jams jams;
  private Prices prices;

  public Guides(
      Network network, GuideGraph graph, double moveSeconds, Function<Flows, double[]> guidance) {
    this.network = network;
    this.moveSeconds = moveSeconds;
    this.guidance = guidance;
    this.graph = graph;
    routes = new double[network.roadmap().edgeCount() / network.roadmap().layers().size()];
    jams = new Jams(graph, moveSeconds);
    prices = askGuidance();
  }

  /** Goes on with what was learned on the same roadmap while other lanes were closed. */
  public void continueFrom(Guides earlier, List<WindowAgent> agents) {
    System.arraycopy(earlier.routes, 0, routes, 0, routes.length);
    span = earlier.span;
    fadedAt = earlier.fadedAt;
    fleetSize = earlier.fleetSize;
    jams.continueFrom(earlier.jams);
    prices = askGuidance();
    agents.parallelStream().filter(agent -> agent.guide != null).forEach(this::reroute);
  }

  /** Takes the present call's way to ask for prices. */
  public void priceBy(Function<Flows, double[]> present) {
    guidance = present;
  }

  /**
   * Prices the robots that are in long stops, and finds other ways for the agents that they hold
   * up.
   */
  public void avoidLongStops(List<WindowAgent> agents, double now) {
    longStops = new TreeMap<>();
    for (WindowAgent agent : agents) {
      if (agent.inService && agent.ready - now > LONG_STOP * moveSeconds) {
        longStops.put(agent.origin, agent.ready - now);
      }
    }
    if (!prices.taken.containsAll(longStops.keySet())) {
      prices = askGuidance();
    }
    for (WindowAgent agent : longStops.isEmpty() ? List.<WindowAgent>of() : agents) {
      Guide guide = agent.guide;
      if (guide != null
          && guide.stalledFor(now) > HELD_UP * moveSeconds
          && !guide.field.prices.taken.containsAll(longStops.keySet())) {
        reroute(agent);
      }
    }
  }

  /** Prices the places where agents are held up, and finds other ways for those that head there. */
  public void avoidJams(List<WindowAgent> agents, double now, double heldUpSteps) {
    jams.note(agents, now, heldUpSteps);
    List<WindowAgent> heading = jams.headingIn(agents);
    if (!heading.isEmpty()) {
      prices = askGuidance();
      heading.subList(0, Math.min(heading.size(), MOST_REROUTED)).parallelStream()
          .forEach(this::reroute);
    }
  }

  private void reroute(WindowAgent agent) {
    Guide guide = requireNonNull(agent.guide);
    agent.guide =
        guide.along(
            new CostField(graph, prices, agent.bias, guide.stop.vertex(), agent.state),
            agent.state);
  }

  /** Gives a guide to each of these agents, out of a fleet of this size. */
  public void start(Map<WindowAgent, Stop> stops, int fleetSize, double now) {
    if (stops.isEmpty()) {
      return;
    }
    this.fleetSize = fleetSize;
    if (Double.isNaN(fadedAt)) {
      fadedAt = now;
      warmUp(stops);
    }
    List<WindowAgent> agents = List.copyOf(stops.keySet());
    for (int first = 0; first < agents.size(); first += MOST_AT_ONE_PRICE) {
      if (first > 0
          || routesSincePricing >= Math.min(MOST_AT_ONE_PRICE, REPRICED_SHARE * fleetSize)) {
        reprice(now - fadedAt);
        fadedAt = now;
      }
      guide(agents.subList(first, Math.min(agents.size(), first + MOST_AT_ONE_PRICE)), stops, now);
    }
  }

  private void guide(List<WindowAgent> agents, Map<WindowAgent, Stop> stops, double now) {
    List<CostField> fields = fields(agents, stops);
    for (int i = 0; i < agents.size(); i++) {
      WindowAgent agent = agents.get(i);
      agent.guide =
          new Guide(
              requireNonNull(stops.get(agent)),
              fields.get(i),
              agent.state,
              Math.max(now, agent.ready));
      addRoute(fields.get(i), agent.state);
    }
  }

  /** Routes the first agents again and again, so that lanes have formed before anyone drives. */
  private void warmUp(Map<WindowAgent, Stop> stops) {
    List<WindowAgent> all = List.copyOf(stops.keySet());
    int total = Math.min(WARM_UP_PASSES * all.size(), WARM_UP_VERTICES / graph.position.length);
    int batch = Math.max(2, Math.min(all.size(), total) / 16);
    for (int done = 0; done < total; done += batch) {
      List<WindowAgent> some =
          IntStream.range(done, done + batch)
              .mapToObj(index -> all.get(index % all.size()))
              .toList();
      List<CostField> fields = fields(some, stops);
      double seconds = 0;
      for (int i = 0; i < batch; i++) {
        seconds += SLOWDOWN * addRoute(fields.get(i), some.get(i).state) / all.size();
      }
      reprice(seconds);
    }
  }

  private List<CostField> fields(List<WindowAgent> agents, Map<WindowAgent, Stop> stops) {
    return agents.parallelStream()
        .map(
            agent ->
                new CostField(
                    graph,
                    prices,
                    agent.bias,
                    requireNonNull(stops.get(agent)).vertex(),
                    agent.state))
        .toList();
  }

  /** Counts the cheapest route from the vertex, and returns how long it takes. */
  private double addRoute(CostField field, int origin) {
    routesSincePricing++;
    double seconds = 0;
    for (int edge = field.bestEdge(origin);
        edge >= 0;
        edge = field.bestEdge(graph.stateAfter(edge))) {
      routes[edge % routes.length]++;
      seconds += network.duration(edge);
    }
    return seconds;
  }

  /** On a large floor new routes are rare, so they are remembered for longer. */
  private void reprice(double elapsed) {
    double kept =
        StrictMath.exp(
            -elapsed
                / (Math.max(
                        FLOW_MEMORY,
                        Math.sqrt(
                            graph.roadmap.vertexCount() / (double) graph.roadmap.layers().size()))
                    * moveSeconds));
    span = (span + elapsed) * kept;
    for (int edge = 0; edge < routes.length; edge++) {
      routes[edge] *= kept;
    }
    routesSincePricing = 0;
    prices = askGuidance();
  }

  private Prices askGuidance() {
    double driving = 0;
    for (int edge = 0; edge < routes.length; edge++) {
      driving += routes[edge] * network.duration(edge);
    }
    // Routes that were given in a burst take longer to drive than they took to give.
    double seconds = Math.max(Math.max(span, LEAST_FLOW_SPAN * moveSeconds), driving / fleetSize);
    double[] costs = guidance.apply(edge -> routes[edge % routes.length] / seconds);
    for (int edge = 0; edge < costs.length; edge++) {
      costs[edge] += jams.costOf(edge);
    }
    return new Prices(network, graph, costs, moveSeconds, longStops);
  }
}
