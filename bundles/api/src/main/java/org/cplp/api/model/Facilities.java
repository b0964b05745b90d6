package org.cplp.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a site has besides vertices and edges: floors, chargers, parking, pass-through vertices,
 * blocks, lifts and doors. Immutable. A vertex of any {@linkplain Roadmap#layered layer} stands for
 * the site's.
 */
public final class Facilities {
  private final int vertexCount;
  private final List<String> floors;
  private final int[] floorOf;
  private final BitSet chargers;
  private final BitSet parking;
  private final BitSet passThrough;
  private final List<Block> blocks;
  private final List<Lift> lifts;
  private final List<Door> doors;
  private final List<OrderDetail> orderDetails;

  // By vertex, its lift and its position among that lift's cabins. Both are empty if there is no
  // lift.
  private final int[] liftOf;
  private final int[] stopOf;

  private Facilities(Builder builder, int vertexCount) {
    this.vertexCount = vertexCount;
    floors =
        builder.floors.isEmpty()
            ? List.of("")
            : IntStream.range(0, vertexCount).mapToObj(builder::floorOf).distinct().toList();
    Map<String, Integer> numbers = new HashMap<>();
    floors.forEach(floor -> numbers.put(floor, numbers.size()));
    floorOf =
        IntStream.range(0, floors.size() == 1 ? 0 : vertexCount)
            .map(vertex -> numbers.getOrDefault(builder.floorOf(vertex), 0))
            .toArray();
    chargers = (BitSet) builder.chargers.clone();
    parking = (BitSet) builder.parking.clone();
    passThrough = (BitSet) builder.passThrough.clone();
    blocks = List.copyOf(builder.blocks);
    lifts = List.copyOf(builder.lifts);
    doors = List.copyOf(builder.doors);
    orderDetails = List.copyOf(builder.orderDetails);
    liftOf = new int[lifts.isEmpty() ? 0 : vertexCount];
    stopOf = new int[liftOf.length];
    Arrays.fill(liftOf, -1);
    for (int lift = 0; lift < lifts.size(); lift++) {
      List<Integer> cabins = lifts.get(lift).cabins();
      for (int stop = 0; stop < cabins.size(); stop++) {
        liftOf[cabins.get(stop)] = lift;
        stopOf[cabins.get(stop)] = stop;
      }
    }
  }

  /** Returns whether there is none of all this. Order details do not count. */
  public boolean isEmpty() {
    return floors.equals(List.of(""))
        && chargers.isEmpty()
        && parking.isEmpty()
        && passThrough.isEmpty()
        && blocks.isEmpty()
        && lifts.isEmpty()
        && doors.isEmpty();
  }

  /** Returns the names of the floors. Vertices that name none are on one with the empty name. */
  public List<String> floors() {
    return floors;
  }

  /** Returns the position of the vertex's floor in {@link #floors}. */
  public int floor(int vertex) {
    return floorOf.length == 0 ? 0 : floorOf[vertex % vertexCount];
  }

  public String floorName(int vertex) {
    return floors.get(floor(vertex));
  }

  public boolean isCharger(int vertex) {
    return chargers.get(vertex % vertexCount);
  }

  public boolean isParking(int vertex) {
    return parking.get(vertex % vertexCount);
  }

  /** Returns whether no plan may wait at the vertex, except to turn or to serve a stop. */
  public boolean isPassThrough(int vertex) {
    return !passThrough.isEmpty() && passThrough.get(vertex % vertexCount);
  }

  public List<Integer> chargers() {
    return chargers.stream().boxed().toList();
  }

  public boolean hasParking() {
    return !parking.isEmpty();
  }

  public boolean hasPassThrough() {
    return !passThrough.isEmpty();
  }

  public List<Block> blocks() {
    return blocks;
  }

  public List<Lift> lifts() {
    return lifts;
  }

  public List<OrderDetail> orderDetails() {
    return orderDetails;
  }

  public List<Door> doors() {
    return doors;
  }

  /** Returns the position in {@link #lifts} of the lift whose cabin the vertex is, or -1. */
  public int liftAt(int vertex) {
    return liftOf.length == 0 ? -1 : liftOf[vertex % vertexCount];
  }

  /** Returns the position of a cabin among those of its lift. */
  public int cabinIndex(int cabin) {
    return stopOf[cabin % vertexCount];
  }

  /** Returns the seconds from one cabin of a lift to another. */
  public double rideSeconds(int from, int to) {
    return lifts.get(liftAt(from)).seconds(cabinIndex(from), cabinIndex(to));
  }

  /**
   * Returns whether a move from one vertex to the next enters a lift. With the two swapped, whether
   * it leaves one.
   */
  public boolean entersLift(int from, int to) {
    return liftAt(to) >= 0 && liftAt(to) != liftAt(from);
  }

  /**
   * Collects the facilities of a roadmap. Give a lift's cabins their floors before adding the lift.
   */
  public static final class Builder {
    /** A lift has an edge for each ride, and all of them conflict. No heap holds that for more. */
    private static final int MAX_CABINS = 200;

    private static final int MAX_RIDES = 1_000_000;

    private final List<String> names;
    private final Map<Integer, String> floors = new HashMap<>();
    private final BitSet chargers = new BitSet();
    private final BitSet parking = new BitSet();
    private final BitSet passThrough = new BitSet();
    private final List<Block> blocks = new ArrayList<>();
    private final List<Lift> lifts = new ArrayList<>();
    private final List<Door> doors = new ArrayList<>();
    private final List<OrderDetail> orderDetails = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final BitSet cabins = new BitSet();
    private int rides;

    /**
     * @param names of the roadmap's vertices so far
     */
    Builder(List<String> names) {
      this.names = names;
    }

    public Builder floor(int vertex, String name) {
      if (!name.isEmpty()) {
        floors.put(known(vertex), name);
      }
      return this;
    }

    public Builder charger(int vertex) {
      return mark(chargers, vertex);
    }

    public Builder parking(int vertex) {
      return mark(parking, vertex);
    }

    public Builder passThrough(int vertex) {
      return mark(passThrough, vertex);
    }

    public Builder block(Block block) {
      block.vertices().forEach(this::known);
      checkEnds(block.lanes());
      checkNew("block", block.id());
      blocks.add(block);
      return this;
    }

    public Builder door(Door door) {
      checkEnds(door.lanes());
      checkNew("door", door.id());
      doors.add(door);
      return this;
    }

    public Builder orderDetail(OrderDetail detail) {
      detail.vertices().forEach(this::known);
      orderDetails.add(detail);
      return this;
    }

    public Builder lift(Lift lift) {
      int count = lift.cabins().size();
      if (count > MAX_CABINS) {
        throw new InvalidInputException(
            String.format(
                Locale.ROOT,
                "lift \"%s\" serves %,d floors, but the limit is %d",
                lift.id(),
                count,
                MAX_CABINS));
      }
      if (rides + count * (count - 1) > MAX_RIDES) {
        throw new InvalidInputException(
            String.format(
                Locale.ROOT,
                "with lift \"%s\" the lifts have more than %,d rides from one floor to another, which is the limit",
                lift.id(),
                MAX_RIDES));
      }
      Set<String> served = new HashSet<>();
      for (int cabin : lift.cabins()) {
        if (!served.add(floorOf(known(cabin)))) {
          throw new InvalidInputException(
              "lift \""
                  + lift.id()
                  + "\" has two vertices on one floor; give \""
                  + names.get(cabin)
                  + "\" a floor of its own");
        }
        if (cabins.get(cabin)) {
          throw new InvalidInputException(
              "vertex \"" + names.get(cabin) + "\" is a cabin of two lifts");
        }
      }
      checkNew("lift", lift.id());
      lifts.add(lift);
      lift.cabins().forEach(cabins::set);
      rides += count * (count - 1);
      return this;
    }

    /**
     * Adds all that another roadmap has, whose vertices have the same numbers. Its blocks, doors
     * and order details are left out.
     */
    public Builder verticesAndLiftsOf(Facilities other) {
      IntStream.range(0, other.vertexCount)
          .forEach(vertex -> floor(vertex, other.floorName(vertex)));
      chargers.or(other.chargers);
      parking.or(other.parking);
      passThrough.or(other.passThrough);
      other.lifts.forEach(this::lift);
      return this;
    }

    Facilities build() {
      return new Facilities(this, names.size());
    }

    private String floorOf(int vertex) {
      return floors.getOrDefault(vertex, "");
    }

    private Builder mark(BitSet kind, int vertex) {
      kind.set(known(vertex));
      if (passThrough.get(vertex) && (chargers.get(vertex) || parking.get(vertex))) {
        throw new InvalidInputException(
            "vertex \""
                + names.get(vertex)
                + "\" is pass-through, so no robot can charge or park there");
      }
      return this;
    }

    private void checkEnds(List<VertexPair> lanes) {
      lanes.forEach(
          lane -> {
            known(lane.one());
            known(lane.other());
          });
    }

    private void checkNew(String kind, String id) {
      if (!ids.add(kind + " " + id)) {
        throw new InvalidInputException("the " + kind + " id \"" + id + "\" is used twice");
      }
    }

    private int known(int vertex) {
      return Quantities.index("vertex", vertex, names.size());
    }
  }
}
