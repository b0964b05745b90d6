package org.cplp.api.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An immutable directed graph in the plane, in metres. Vertices and edges are numbered from 0; the
 * edges that leave a vertex have consecutive numbers.
 */
public final class Roadmap {
  private final List<String> names;
  private final Map<String, Integer> numbers;
  private final double[] xs;
  private final double[] ys;
  private final int[] sources;
  private final int[] targets;
  private final double[] speedLimits;
  private final double[] costFactors;
  private final int[] firstEdges;
  private final int[] zones;
  private final Map<String, Integer> stations;
  private final BitSet bends;
  private final BitSet closed;
  private final String mapId;

  private Roadmap(Builder builder, List<Link> links) {
    names = List.copyOf(builder.names);
    numbers = new HashMap<>(builder.numbers);
    stations = Collections.unmodifiableMap(new LinkedHashMap<>(builder.stations));
    bends = (BitSet) builder.bends.clone();
    closed = new BitSet();
    mapId = builder.mapId;
    xs = builder.points.stream().mapToDouble(Point::x).toArray();
    ys = builder.points.stream().mapToDouble(Point::y).toArray();
    sources = links.stream().mapToInt(Link::source).toArray();
    targets = links.stream().mapToInt(Link::target).toArray();
    speedLimits = links.stream().mapToDouble(Link::speedLimit).toArray();
    costFactors =
        builder.costFactors.isEmpty()
            ? new double[0]
            : links.stream()
                .mapToDouble(
                    link ->
                        builder.costFactors.getOrDefault(
                            List.of(link.source(), link.target()), 1.0))
                .toArray();
    firstEdges = new int[names.size() + 1];
    for (int source : sources) {
      firstEdges[source + 1]++;
    }
    for (int vertex = 0; vertex < names.size(); vertex++) {
      firstEdges[vertex + 1] += firstEdges[vertex];
    }
    zones = Zones.label(this);
  }

  private Roadmap(Roadmap open, BitSet closed) {
    names = open.names;
    numbers = open.numbers;
    stations = open.stations;
    bends = open.bends;
    mapId = open.mapId;
    xs = open.xs;
    ys = open.ys;
    sources = open.sources;
    targets = open.targets;
    speedLimits = open.speedLimits;
    costFactors = open.costFactors;
    firstEdges = open.firstEdges;
    this.closed = closed;
    zones = Zones.label(this);
  }

  public static Builder builder() {
    return new Builder();
  }

  public int vertexCount() {
    return xs.length;
  }

  public String name(int vertex) {
    return names.get(vertex);
  }

  /** Returns the name by which robots know this map; empty if its file gives none. */
  public String mapId() {
    return mapId;
  }

  /** Returns other names that stand for vertices, such as those of a site's work stations. */
  public Map<String, Integer> stations() {
    return stations;
  }

  /** Returns whether the vertex only shapes a curve, and is no place to send a robot to. */
  public boolean isBend(int vertex) {
    return bends.get(vertex);
  }

  /** Returns the vertex with this name or station, or -1. */
  public int vertexNamed(String name) {
    // An accented letter is one character or two, depending on the system that saved it.
    Integer vertex = numbers.get(name);
    return vertex != null
        ? vertex
        : numbers.getOrDefault(
            Normalizer.normalize(name, Normalizer.Form.NFC),
            numbers.getOrDefault(Normalizer.normalize(name, Normalizer.Form.NFD), -1));
  }

  public double x(int vertex) {
    return xs[vertex];
  }

  public double y(int vertex) {
    return ys[vertex];
  }

  /** Returns the straight-line distance between two vertices. */
  public double distance(int from, int to) {
    double dx = xs[to] - xs[from];
    double dy = ys[to] - ys[from];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Returns a label shared by exactly those vertices that can all reach each other. */
  public int zone(int vertex) {
    return zones[vertex];
  }

  /** Returns the vertices of the zone that has the most, not counting bends. */
  public List<Integer> largestZone() {
    return IntStream.range(0, vertexCount())
        .boxed()
        .collect(Collectors.groupingBy(this::zone, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(
            Comparator.comparingLong(
                zone -> zone.stream().filter(vertex -> !isBend(vertex)).count()))
        .orElse(List.of());
  }

  public int edgeCount() {
    return sources.length;
  }

  /** Returns this roadmap with exactly these edges closed. All numbers stay as they are. */
  public Roadmap withClosed(Set<Integer> edges) {
    BitSet set = new BitSet();
    edges.forEach(edge -> set.set(Objects.checkIndex(edge, edgeCount())));
    return new Roadmap(this, set);
  }

  /** Returns whether no new move may use the edge. Zones and travel times leave it out. */
  public boolean isClosed(int edge) {
    return closed.get(edge);
  }

  public int source(int edge) {
    return sources[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  /** Returns the edge's own limit in metres per second, infinite where it has none. */
  public double speedLimit(int edge) {
    return speedLimits[edge];
  }

  /** Returns how many times its duration the edge counts when routes are chosen; at least 1. */
  public double costFactor(int edge) {
    return costFactors.length == 0 ? 1 : costFactors[edge];
  }

  /** Returns whether any edge may have a cost factor above 1. */
  public boolean hasCostFactors() {
    return costFactors.length > 0;
  }

  /** Returns the first edge that leaves the vertex. */
  public int firstEdge(int vertex) {
    return firstEdges[vertex];
  }

  /** Returns one past the last edge that leaves the vertex. */
  public int endEdge(int vertex) {
    return firstEdges[vertex + 1];
  }

  /** Returns the edge from one vertex to another, or -1. */
  public int edgeBetween(int source, int target) {
    return Math.max(-1, Arrays.binarySearch(targets, firstEdge(source), endEdge(source), target));
  }

  private record Point(double x, double y) {}

  private record Link(int source, int target, double speedLimit) {}

  /** Collects vertices and edges. Self-loops are dropped; of parallel edges the fastest is kept. */
  public static final class Builder {
    private static final int MAX_COST_FACTOR = 1000;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Point> points = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final Map<List<Integer>, Double> costFactors = new HashMap<>();

    private final Map<String, Integer> stations = new LinkedHashMap<>();
    private final BitSet bends = new BitSet();

    private String mapId = "";

    private Builder() {}

    /** Sets the name by which robots know this map. */
    public Builder mapId(String id) {
      mapId = Quantities.present("the map's id", id);
      return this;
    }

    /** Adds a vertex with a name not used before, and returns its number. */
    public int vertex(String name, double x, double y) {
      Point point = new Point(Quantities.coordinate("x", x), Quantities.coordinate("y", y));
      if (numbers.putIfAbsent(name, names.size()) != null) {
        throw new InvalidInputException("the vertex id \"" + name + "\" is used twice");
      }
      names.add(name);
      points.add(point);
      return names.size() - 1;
    }

    /** Adds a vertex that only shapes a curve, and returns its number. */
    public int bend(String name, double x, double y) {
      int vertex = vertex(name, x, y);
      bends.set(vertex);
      return vertex;
    }

    /** Lets a name not used before stand for a vertex. */
    public Builder station(String name, int vertex) {
      if (numbers.putIfAbsent(name, Objects.checkIndex(vertex, names.size())) != null) {
        throw new InvalidInputException("the name \"" + name + "\" is used twice");
      }
      stations.put(name, vertex);
      return this;
    }

    /** Returns the vertex added under this name or station, or -1. */
    public int vertexNamed(String name) {
      return numbers.getOrDefault(name, -1);
    }

    /** Adds a one-way edge; {@code speedLimit} is infinite where there is none. */
    public Builder edge(int source, int target, double speedLimit) {
      Objects.checkIndex(source, names.size());
      Objects.checkIndex(target, names.size());
      if (speedLimit != POSITIVE_INFINITY) {
        Quantities.positive("speed", speedLimit);
      }
      if (source != target) {
        links.add(new Link(source, target, speedLimit));
      }
      return this;
    }

    /** Makes the edge between two vertices count this many times its duration, from 1 to 1,000. */
    public Builder costFactor(int source, int target, double factor) {
      if (!(factor >= 1 && factor <= MAX_COST_FACTOR)) {
        throw new InvalidInputException(
            "the cost must be from 1 to "
                + MAX_COST_FACTOR
                + ", but is "
                + factor
                + "; to favour a lane, raise the others");
      }
      if (factor > 1) {
        costFactors.merge(List.of(source, target), factor, Math::max);
      }
      return this;
    }

    /** Adds an edge each way, with no speed limit. */
    public Builder lane(int one, int other) {
      return edge(one, other, POSITIVE_INFINITY).edge(other, one, POSITIVE_INFINITY);
    }

    public Roadmap build() {
      links.sort(Comparator.comparingLong(link -> (long) link.source() << 32 | link.target()));
      List<Link> distinct = new ArrayList<>(links.size());
      for (Link link : links) {
        int last = distinct.size() - 1;
        if (last < 0
            || distinct.get(last).source() != link.source()
            || distinct.get(last).target() != link.target()) {
          distinct.add(link);
        } else if (link.speedLimit() > distinct.get(last).speedLimit()) {
          distinct.set(last, link);
        }
      }
      return new Roadmap(this, distinct);
    }
  }
}
