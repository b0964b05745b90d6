package org.cplp.dispatch.internal.window;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Flows;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;

/**
 * Gives each agent its way to its stop, priced by the routes that other agents have lately been
 * given.
 */
final class Guides {
  /**
   * In typical moves: the time in which a route's weight fades to a third, and the least span of
   * the average.
   */
  private static final double MEMORY = 50;

  private static final double LEAST_SPAN = 10;

  /** Prices are renewed once this share of the fleet has had new routes. */
  private static final double REPRICED_SHARE = 1.0 / 16;

  // In typical moves: a stop that is worth going round, and the time without headway that leads to
  // that.
  private static final double LONG_STOP = 15;
  private static final double HELD_UP = 2;

  /** At one price, more agents than this would crowd the same cheap lanes. */
  private static final int MOST_AT_ONE_PRICE = 64;

  /** How many agents one step sends round jams. */
  private static final int MOST_REROUTED = 256;

  private static final int WARM_UP_PASSES = 4;
  private static final int WARM_UP_VERTICES = 10_000_000;

  /** A trip in traffic takes about this many times as long as alone. */
  private static final double SLOWDOWN = 1.3;

  private final Network network;
  private final GuideGraph graph;
  private final Function<Flows, double[]> guidance;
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

  Guides(
      Network network, GuideGraph graph, double moveSeconds, Function<Flows, double[]> guidance) {
    this.network = network;
    this.moveSeconds = moveSeconds;
    this.guidance = guidance;
    this.graph = graph;
    routes = new double[network.roadmap().edgeCount() / network.roadmap().layers().size()];
    jams = new Jams(graph, moveSeconds);
    prices = askGuidance();
  }

  /**
   * Prices the robots that are in long stops, and finds other ways for the agents that they hold
   * up.
   */
  void avoidLongStops(List<WindowAgent> agents, double now) {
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
  void avoidJams(List<WindowAgent> agents, double now) {
    jams.note(agents, now);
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
        guide.along(new CostField(graph, prices, guide.stop.vertex(), agent.state), agent.state);
  }

  /** Gives a guide to each of these agents, out of a fleet of this size. */
  void start(Map<WindowAgent, Stop> stops, int fleetSize, double now) {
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
                    graph, prices, requireNonNull(stops.get(agent)).vertex(), agent.state))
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
                        MEMORY,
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
    double seconds = Math.max(Math.max(span, LEAST_SPAN * moveSeconds), driving / fleetSize);
    double[] costs = guidance.apply(edge -> routes[edge % routes.length] / seconds);
    for (int edge = 0; edge < costs.length; edge++) {
      costs[edge] += jams.costOf(edge);
    }
    return new Prices(network, graph, costs, moveSeconds, longStops);
  }
}
