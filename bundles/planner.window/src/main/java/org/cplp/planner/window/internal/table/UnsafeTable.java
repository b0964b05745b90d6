package org.cplp.planner.window.internal.table;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;

/**
 * For each place, when other agents may not use it, and because of whom. An entry is owned by an
 * agent's number if it comes from a tail, and by the complement of that number if it is committed.
 */
public final class UnsafeTable {

  public static final int WIDTH = 3;
  private static final double[] EMPTY = {1};

  private final Network network;
  private final Roadmap roadmap;
  private final Headways headways;

  /** A row begins with the index of its end. Then come from, until and owner of each entry. */
  private final double[][] rows;

  private int[] committedPlaces = new int[64];
  private int committedCount;

  /** The edges that end in a cabin. */
  private final int[] liftEntries;

  public UnsafeTable(Network network, Headways headways) {
    this.network = network;
    this.headways = headways;
    roadmap = network.roadmap();
    rows = new double[network.placeCount()][];
    Arrays.fill(rows, EMPTY);
    liftEntries =
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> roadmap.facilities().liftAt(roadmap.target(edge)) >= 0)
            .toArray();
  }

  public double headway(int vertex) {
    return headways.headway(vertex);
  }

  public double[] row(int place) {
    return rows[place];
  }

  public boolean forbidsRings() {
    return headways.forbidRings();
  }

  /** Returns when the agent can first leave its origin, given the committed moves in the table. */
  public double firstDeparture(WindowAgent agent, double start) {
    double[] row = rows[agent.origin];
    // The table does not hold the moves that are over.
    double departure = Math.max(agent.ready, start + headways.startDelay(agent.origin));
    for (int at = 1; at < row[0]; at += WIDTH) {
      if (row[at + 2] < 0 && row[at + 2] != ~agent.number) {
        departure = Math.max(departure, row[at + 1]);
      }
    }
    return departure;
  }

  /** Forgets what is committed, and the tails. Those must still be as they were entered. */
  public void clear(List<WindowAgent> agents) {
    for (int i = 0; i < committedCount; i++) {
      rows[committedPlaces[i]][0] = 1;
    }
    committedCount = 0;
    for (WindowAgent agent : agents) {
      if (agent.inService) {
        removeTail(agent);
      }
    }
  }

  public void addTail(WindowAgent agent) {
    Tail tail = agent.tail;
    int vertex = agent.origin;
    double arrival = agent.ready;
    for (int move = 0; move < tail.size(); move++) {
      int edge = tail.edges()[move];
      double departure = tail.departures()[move];
      addStay(vertex, arrival, departure, agent.number);
      addMove(edge, departure, agent.number);
      vertex = roadmap.target(edge);
      arrival = departure + network.duration(edge);
    }
    addStay(vertex, arrival, Double.POSITIVE_INFINITY, agent.number);
  }

  public void removeTail(WindowAgent agent) {
    removeStay(agent.origin, agent.number);
    for (int edge : agent.tail.edges()) {
      removeFromOthers(roadmap.vertexCount() + edge, agent.number);
      removeStay(roadmap.target(edge), agent.number);
    }
  }

  public void addStay(int vertex, double from, double until, int owner) {
    add(vertex, from - headways.headway(vertex), until + headways.headway(vertex), owner);
    addToOthers(vertex, from, until, owner);
  }

  /** Adds the lifts' empty trips. Those outlast the moves that cause them, which may be over. */
  public void addLiftTrips(Reservations moves) {
    for (int edge : liftEntries) {
      int place = network.placeOf(edge);
      for (int i = 0; i < moves.count(place); i++) {
        add(place, moves.from(place, i), moves.until(place, i), ~moves.agent(place, i));
      }
    }
  }

  public void addMove(int edge, double departure, int owner) {
    addToOthers(roadmap.vertexCount() + edge, departure, departure, owner);
  }

  private void addToOthers(int place, double from, double until, int owner) {
    for (int slot = headways.first(place); slot < headways.end(place); slot++) {
      add(headways.other(slot), from + headways.from(slot), until + headways.until(slot), owner);
    }
  }

  private void add(int place, double from, double until, int owner) {
    if (owner < 0) {
      committedPlaces =
          committedCount < committedPlaces.length
              ? committedPlaces
              : Arrays.copyOf(committedPlaces, 2 * committedCount);
      committedPlaces[committedCount++] = place;
    }
    double[] row = rows[place];
    int end = (int) row[0];
    if (end == row.length) {
      row = Arrays.copyOf(row, Math.max(1 + 2 * WIDTH, 2 * end - 1));
      rows[place] = row;
    }
    row[end] = from + EPSILON;
    row[end + 1] = until - EPSILON;
    row[end + 2] = owner;
    row[0] = end + WIDTH;
  }

  private void removeStay(int vertex, int owner) {
    remove(vertex, owner);
    removeFromOthers(vertex, owner);
  }

  private void removeFromOthers(int place, int owner) {
    for (int slot = headways.first(place); slot < headways.end(place); slot++) {
      remove(headways.other(slot), owner);
    }
  }

  private void remove(int place, int owner) {
    double[] row = rows[place];
    int end = (int) row[0];
    for (int at = end - WIDTH; at > 0; at -= WIDTH) {
      if (row[at + 2] == owner) {
        end -= WIDTH;
        row[at] = row[end];
        row[at + 1] = row[end + 1];
        row[at + 2] = row[end + 2];
        row[0] = end;
        return;
      }
    }
  }
}
