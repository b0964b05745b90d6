package org.cplp.api.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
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
  private final Edges edges;
  private final int[] sources;
  private final int[] targets;
  private final double[] costFactors;
  private final int[] firstEdges;
  private final int[] zones;
  private final Map<String, Integer> stations;
  private final PlaceNames placeNames;
  private final BitSet bends;
  private final BitSet closed;
  private final String mapId;
  private final Facilities facilities;

  /** The type of each layer. */
  private final List<String> layers;

  /** The edges that their layer's type may not use. They stay closed. */
  private final BitSet forbidden;

  private Roadmap(Builder builder, Facilities facilities, Edges edges) {
    names = List.copyOf(builder.names);
    numbers = new HashMap<>(builder.numbers);
    stations = Collections.unmodifiableMap(new LinkedHashMap<>(builder.stations));
    placeNames = new PlaceNames(names, stations);
    bends = (BitSet) builder.bends.clone();
    closed = new BitSet();
    forbidden = closed;
    layers = List.of("");
    mapId = builder.mapId;
    this.facilities = facilities;
    this.edges = edges;
    xs = builder.points.stream().mapToDouble(Point::x).toArray();
    ys = builder.points.stream().mapToDouble(Point::y).toArray();
    sources = edges.sources();
    targets = edges.targets();
    costFactors = new double[builder.costFactors.isEmpty() ? 0 : sources.length];
    Arrays.setAll(
        costFactors,
        edge ->
            builder.costFactors.getOrDefault(
                List.of(edges.sources()[edge], edges.targets()[edge]), 1.0));
    firstEdges = firstEdges(sources, xs.length);
    zones = Zones.label(this);
  }

  /**
   * @param isNew whether the layers are to be laid out; otherwise they are the other roadmap's
   */
  private Roadmap(
      Roadmap site,
      boolean isNew,
      List<String> layers,
      BitSet forbidden,
      BitSet closed,
      double[] costFactors) {
    names = site.names;
    numbers = site.numbers;
    stations = site.stations;
    placeNames = site.placeNames;
    mapId = site.mapId;
    facilities = site.facilities;
    this.costFactors = costFactors;
    this.layers = layers;
    this.forbidden = forbidden;
    this.closed = closed;
    bends = isNew ? site.poorRestingPlaces(layers.size()) : site.bends;
    xs = isNew ? repeated(site.xs, layers.size()) : site.xs;
    ys = isNew ? repeated(site.ys, layers.size()) : site.ys;
    edges = isNew ? site.edges.layered(layers, names.size()) : site.edges;
    sources = edges.sources();
    targets = edges.targets();
    firstEdges = isNew ? firstEdges(sources, xs.length) : site.firstEdges;
    zones = Zones.label(this);
  }

  public static Builder builder() {
    return new Builder();
  }

  public int vertexCount() {
    return xs.length;
  }

  public String name(int vertex) {
    return names.get(siteVertex(Objects.checkIndex(vertex, vertexCount())));
  }

  /** Returns the name by which robots know this map; empty if its file gives none. */
  public String mapId() {
    return mapId;
  }

  /** Returns other names that stand for vertices, such as those of a site's work stations. */
  public Map<String, Integer> stations() {
    return stations;
  }

  public Facilities facilities() {
    return facilities;
  }

  /**
   * Returns the roadmap that planners see where a site has types or facilities. It holds one copy
   * of this one for each type, a <em>layer</em>, and a robot never leaves its own. The first layer
   * has this roadmap's numbers, and the others follow. The edges that a type may not use are closed
   * for good.
   */
  public Roadmap layered(List<String> types) {
    if (layers.size() > 1 || types.isEmpty()) {
      throw new IllegalArgumentException(
          "only a site's roadmap can be layered, for at least one type");
    }
    BitSet barred = new BitSet();
    for (int edge = 0; edge < types.size() * edgeCount(); edge++) {
      barred.set(edge, speedLimit(edge % edgeCount(), types.get(edge / edgeCount())) == 0);
    }
    return new Roadmap(this, true, List.copyOf(types), barred, barred, costFactors);
  }

  /**
   * Returns the name of each layer's type. A site's own roadmap has one layer, with the empty name.
   */
  public List<String> layers() {
    return layers;
  }

  public int layerOf(int vertex) {
    return vertex < names.size() ? 0 : vertex / names.size();
  }

  /** Returns the name of the type whose layer holds the vertex. */
  public String typeName(int vertex) {
    return layers.get(layerOf(vertex));
  }

  /** Returns the site's vertex of which this one is a copy. */
  public int siteVertex(int vertex) {
    return vertex < names.size() ? vertex : vertex % names.size();
  }

  /** Returns the copy of a vertex in this layer. */
  public int inLayer(int layer, int vertex) {
    return layer * names.size() + siteVertex(vertex);
  }

  /**
   * Returns whether the vertex only shapes a curve, and is no place to send a robot to. In a
   * layered roadmap that also holds for pass-through vertices, cabins, and those in blocks.
   */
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

  /**
   * Returns the map's spelling of the station or vertex that a user has typed. Case and spaces are
   * {@linkplain NameIndex forgiven}.
   *
   * @throws InvalidInputException if no place matches, or several do
   */
  public String placeNamed(String typed) {
    return numbers.containsKey(typed) ? typed : placeNames.find(typed);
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

  /**
   * Returns the metres that a robot drives between two waypoints in a row; 0 for a ride in a lift.
   */
  public double driven(int from, int to) {
    return facilities.liftAt(from) >= 0 && facilities.liftAt(from) == facilities.liftAt(to)
        ? 0
        : distance(from, to);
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
  public Roadmap withClosed(Set<Integer> numbered) {
    BitSet set = (BitSet) forbidden.clone();
    numbered.forEach(edge -> set.set(Objects.checkIndex(edge, edgeCount())));
    return new Roadmap(this, false, layers, forbidden, set, costFactors);
  }

  /**
   * Returns this roadmap with other {@linkplain #costFactor cost factors}. Any below 1 counts as 1.
   */
  public Roadmap withCostFactors(IntToDoubleFunction factorOfEdge) {
    double[] factors =
        IntStream.range(0, edgeCount())
            .mapToDouble(edge -> Math.max(1, factorOfEdge.applyAsDouble(edge)))
            .toArray();
    return new Roadmap(this, false, layers, forbidden, closed, factors);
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
    return edges.speedLimits()[edge];
  }

  /** Returns the edge's limit for one type of robot; 0 if that type may not use it. */
  public double speedLimit(int edge, String type) {
    return edges.limit(edge, type);
  }

  /**
   * Returns the limit of each type that may use the edge. The empty name stands for all robots. The
   * map is empty if the edge is alike for all.
   */
  public Map<String, Double> typeLimits(int edge) {
    return edges.typeLimits().getOrDefault(edge, Map.of());
  }

  public boolean hasTypeLimits() {
    return !edges.typeLimits().isEmpty();
  }

  /**
   * Returns whether the edge is a ride in a lift. There is one from each cabin of a lift to each
   * other.
   */
  public boolean isRide(int edge) {
    int lift = facilities.liftAt(sources[edge]);
    return lift >= 0 && lift == facilities.liftAt(targets[edge]);
  }

  /** Returns the metres that a robot drives on the edge; 0 for a ride. */
  public double length(int edge) {
    return driven(sources[edge], targets[edge]);
  }

  /**
   * Returns the heading along the edge, in radians from the x axis. It is NaN where a robot keeps
   * the one it has.
   */
  public double direction(int edge) {
    return length(edge) == 0
        ? Double.NaN
        : StrictMath.atan2(
            ys[targets[edge]] - ys[sources[edge]], xs[targets[edge]] - xs[sources[edge]]);
  }

  /** Returns how many times its duration the edge counts when routes are chosen; at least 1. */
  public double costFactor(int edge) {
    return costFactors.length == 0 ? 1 : costFactors[edge % costFactors.length];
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

  /** Returns the edge between the same vertices in the other direction, or -1. */
  public int reverseOf(int edge) {
    int end = target(edge);
    int start = source(edge);
    return edgeBetween(end, start);
  }

  private record Point(double x, double y) {}

  private static int[] firstEdges(int[] sources, int vertexCount) {
    return Edges.firstOfEach(sources.length, edge -> sources[edge], vertexCount);
  }

  private static double[] repeated(double[] values, int times) {
    return IntStream.range(0, values.length * times)
        .mapToDouble(index -> values[index % values.length])
        .toArray();
  }

  private BitSet poorRestingPlaces(int layerCount) {
    Set<Integer> inBlocks = new HashSet<>();
    facilities.blocks().forEach(block -> inBlocks.addAll(block.vertices()));
    BitSet poor = new BitSet();
    for (int vertex = 0; vertex < layerCount * vertexCount(); vertex++) {
      int own = siteVertex(vertex);
      poor.set(
          vertex,
          !facilities.isCharger(own)
              && !facilities.isParking(own)
              && (isBend(own)
                  || facilities.isPassThrough(own)
                  || facilities.liftAt(own) >= 0
                  || inBlocks.contains(own)));
    }
    return poor;
  }

  /** Collects vertices and edges. Self-loops are dropped; of parallel edges the fastest is kept. */
  public static final class Builder {
    private static final int MAX_COST_FACTOR = 1000;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Point> points = new ArrayList<>();
    private final List<Edges.Link> links = new ArrayList<>();
    private final Facilities.Builder facilities = new Facilities.Builder(names);
    private final Map<List<Integer>, Double> costFactors = new HashMap<>();

    private final Map<String, Integer> stations = new LinkedHashMap<>();
    private final BitSet bends = new BitSet();

    private String mapId = "";

    private Builder() {}

    /** Returns where to add floors, chargers, lifts and the like. */
    public Facilities.Builder facilities() {
      return facilities;
    }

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
      return edge(source, target, speedLimit, "");
    }

    /** Adds a one-way edge for one type of robot, or for all if the name is empty. */
    public Builder edge(int source, int target, double speedLimit, String type) {
      Objects.checkIndex(source, names.size());
      Objects.checkIndex(target, names.size());
      if (speedLimit != POSITIVE_INFINITY) {
        Quantities.positive("speed", speedLimit);
      }
      if (source != target) {
        links.add(new Edges.Link(source, target, speedLimit, Quantities.present("the type", type)));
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
      Facilities built = facilities.build();
      for (OrderDetail detail : built.orderDetails()) {
        if (!detail.station().isEmpty()
            && !detail.vertices().get(0).equals(stations.get(detail.station()))) {
          throw new InvalidInputException(
              "orderDetails: there is no station \""
                  + detail.station()
                  + "\" on the vertex \""
                  + names.get(detail.vertices().get(0))
                  + '"');
        }
      }
      List<Edges.Link> all = new ArrayList<>(links);
      for (Lift lift : built.lifts()) {
        for (int from : lift.cabins()) {
          lift.cabins().stream()
              .filter(to -> to != from)
              .forEach(to -> all.add(new Edges.Link(from, to, POSITIVE_INFINITY, "")));
        }
      }
      return new Roadmap(this, built, Edges.of(all, names.size()));
    }
  }
}
