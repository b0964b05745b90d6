package org.cplp.dispatch.internal.station;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/**
 * Finds the places round a station where robots wait for their turn, and where they go after it.
 */
public final class Places {
  /** How many of the vertices nearest to a station are looked at. */
  private static final int NEAREST = 200;

  private static final int MOST_BACK_PLACES = 16;

  /** The edges of the way out that no robot should wait on. */
  private static final int WAY_OUT = 5;

  /** A robot that has been served drives at least this many typical moves from the mouth. */
  private static final double CLEAR_MOVES = 3.5;

  /**
   * The waiting places of one station, nearest first.
   *
   * @param front for the robot that is next, as near as it can be without blocking the way out
   * @param back for the others, with room to pass between them
   */
  public record Waiting(List<Integer> front, List<Integer> back) {}

  private final Round round;
  private final Traffic traffic;
  private final IntPredicate crowdsAStation;

  Places(Round round, IntPredicate crowdsAStation) {
    this.round = round;
    this.crowdsAStation = crowdsAStation;
    traffic = round.traffic();
  }

  public boolean crowdsAStation(int vertex) {
    return crowdsAStation.test(vertex);
  }

  public Waiting waitingAt(Doorway doorway) {
    List<Integer> wayOut = wayOut(doorway);
    TimeField toMouth = traffic.travelTimes().to(doorway.mouth());
    List<Integer> front = new ArrayList<>();
    List<Integer> back = new ArrayList<>();
    double frontUntil = Double.POSITIVE_INFINITY;
    for (int rank = 1;
        rank < NEAREST && back.size() < MOST_BACK_PLACES && toMouth.nearest(rank) >= 0;
        rank++) {
      int vertex = toMouth.nearest(rank);
      if (!isFitToRest(vertex, doorway) || touchesAny(vertex, wayOut)) {
        continue;
      }
      if (toMouth.time(vertex) <= frontUntil) {
        front.add(vertex);
        frontUntil = Math.min(frontUntil, toMouth.time(vertex) + round.windows().moveSeconds() / 2);
      } else if (Stream.concat(front.stream(), back.stream())
          .noneMatch(other -> areNeighbours(vertex, other))) {
        back.add(vertex);
      }
    }
    return new Waiting(front, back);
  }

  /**
   * Returns the nearest free vertex that is clear of the station. One with no robot next to it is
   * preferred, so that the robots that have been served do not wall the station in.
   */
  public OptionalInt exitFor(int agent, Doorway doorway, IntPredicate isTaken) {
    Roadmap roadmap = traffic.network().roadmap();
    int mouth = traffic.vertexFor(agent, doorway.mouth());
    if (traffic.endTime(agent) == Double.POSITIVE_INFINITY
        || roadmap.zone(mouth) != roadmap.zone(traffic.endVertex(agent))) {
      return OptionalInt.empty();
    }
    TimeField fromMouth = traffic.travelTimes().from(mouth);
    double clear = CLEAR_MOVES * round.windows().moveSeconds();
    int best = -1;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int rank = 1; rank < NEAREST && fromMouth.nearest(rank) >= 0; rank++) {
      int vertex = fromMouth.nearest(rank);
      double time = fromMouth.time(vertex);
      if (time - clear >= bestCost) {
        break;
      }
      if (traffic.rests().count(vertex) == 0
          && isFitToRest(vertex, doorway)
          && !isTaken.test(vertex)
          && !crowdsAStation(vertex)) {
        // On a small map a vertex that is too near is better than none.
        double cost =
            (time < clear ? 10 * clear - time : time - clear) + clear * restingNextTo(vertex);
        if (cost < bestCost) {
          best = vertex;
          bestCost = cost;
        }
      }
    }
    return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
  }

  /** Returns the agents whose plans end on the vertex, or so near that they block it. */
  public IntStream restingAt(int vertex) {
    Reservations rests = traffic.rests();
    return Arrays.stream(
        IntStream.range(0, rests.count(vertex)).map(index -> rests.agent(vertex, index)).toArray());
  }

  private long restingNextTo(int vertex) {
    Roadmap roadmap = traffic.network().roadmap();
    return IntStream.range(roadmap.firstEdge(vertex), roadmap.endEdge(vertex))
        .filter(edge -> traffic.rests().count(roadmap.target(edge)) > 0)
        .count();
  }

  private boolean isFitToRest(int vertex, Doorway doorway) {
    Roadmap roadmap = traffic.network().roadmap();
    return traffic.motion().mayRestAt(vertex)
        && !roadmap.isBend(vertex)
        && roadmap.zone(vertex)
            == roadmap.zone(roadmap.inLayer(roadmap.layerOf(vertex), doorway.mouth()))
        && roadmap.facilities().floor(vertex) == roadmap.facilities().floor(doorway.station())
        && roadmap.facilities().liftAt(vertex) < 0
        && !roadmap.facilities().isCharger(vertex)
        && !doorway.inside().contains(vertex)
        && !Doorway.isDeadEnd(roadmap, vertex);
  }

  /** Returns the places of a way from the station that leads away, through the widest junctions. */
  private List<Integer> wayOut(Doorway doorway) {
    Roadmap roadmap = traffic.network().roadmap();
    TimeField fromStation = traffic.travelTimes().from(doorway.station());
    List<Integer> places = new ArrayList<>(doorway.inside());
    int vertex = doorway.mouth();
    places.add(vertex);
    for (int count = 0; count < WAY_OUT; count++) {
      double reached = fromStation.time(vertex);
      Optional<Integer> next =
          IntStream.range(roadmap.firstEdge(vertex), roadmap.endEdge(vertex))
              .filter(edge -> !roadmap.isClosed(edge))
              .filter(edge -> fromStation.time(roadmap.target(edge)) > reached)
              .boxed()
              .max(
                  Comparator.<Integer>comparingInt(edge -> lanesAt(roadmap.target(edge)))
                      .thenComparingDouble(
                          edge -> roadmap.distance(doorway.station(), roadmap.target(edge))));
      if (next.isEmpty()) {
        break;
      }
      vertex = roadmap.target(next.get());
      places.add(traffic.network().placeOf(next.get()));
      places.add(vertex);
    }
    return places;
  }

  private int lanesAt(int vertex) {
    Roadmap roadmap = traffic.network().roadmap();
    return roadmap.endEdge(vertex) - roadmap.firstEdge(vertex);
  }

  private boolean touchesAny(int vertex, List<Integer> places) {
    return places.stream()
        .anyMatch(place -> traffic.network().conflicts().indexOf(vertex, place) >= 0);
  }

  private boolean areNeighbours(int one, int other) {
    Roadmap roadmap = traffic.network().roadmap();
    return roadmap.edgeBetween(one, other) >= 0
        || roadmap.edgeBetween(other, one) >= 0
        || traffic.network().conflicts().indexOf(one, other) >= 0;
  }
}
