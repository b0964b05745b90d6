package org.cplp.dispatch.internal.station;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Network;

/**
 * The lanes by which robots of one type enter and leave a station. A station at a dead end has a
 * <em>mouth</em>, the first junction. Any other station is its own mouth.
 */
public final class Doorway {
  /** A longer lane is a map with no junction, or as good as one. */
  private static final int MOST_INSIDE = 64;

  private final Network network;
  private final Roadmap roadmap;
  private final int station;
  private final List<Integer> inside = new ArrayList<>();
  private int mouth;
  private double depth;

  Doorway(Network network, int station) {
    this.network = network;
    this.station = station;
    roadmap = network.roadmap();
    mouth = station;
    for (int edge = onlyWayOn(roadmap, mouth, -1);
        edge >= 0 && inside.size() < MOST_INSIDE && !inside.contains(mouth);
        edge = onlyWayOn(roadmap, mouth, roadmap.source(edge))) {
      inside.add(mouth);
      depth += network.duration(edge);
      mouth = roadmap.target(edge);
    }
  }

  static boolean isDeadEnd(Roadmap roadmap, int vertex) {
    return onlyWayOn(roadmap, vertex, -1) >= 0;
  }

  /** Returns the one open edge that does not lead back, if it is a two-way lane; else -1. */
  private static int onlyWayOn(Roadmap roadmap, int vertex, int back) {
    int only = -1;
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      if (!roadmap.isClosed(edge) && roadmap.target(edge) != back) {
        if (only >= 0) {
          return -1;
        }
        only = edge;
      }
    }
    return only >= 0 && !roadmap.isRide(only) && roadmap.reverseOf(only) >= 0 ? only : -1;
  }

  public int station() {
    return station;
  }

  public int mouth() {
    return mouth;
  }

  /** Returns the vertices of the dead end, from the station up to the mouth, without the mouth. */
  public List<Integer> inside() {
    return Collections.unmodifiableList(inside);
  }

  /** Returns the seconds from the station to the mouth. */
  public double depth() {
    return depth;
  }

  /** Returns the least seconds from the end of one robot's stop to the begin of the next one's. */
  public double changeover() {
    RobotType type = network.typeAt(station);
    double roundACorner = 2 * Math.sqrt(2) * type.radius() / type.speed();
    return roundACorner + (inside.isEmpty() ? 0 : 2 * depth + type.halfTurnSeconds());
  }

  /**
   * Returns whether a robot on the vertex would stand in the dead end, or at the mouth or next to
   * it.
   */
  boolean isCrowdedBy(int vertex) {
    int own = roadmap.inLayer(roadmap.layerOf(station), vertex);
    return own == mouth
        || inside.contains(own)
        || roadmap.edgeBetween(own, mouth) >= 0
        || roadmap.edgeBetween(mouth, own) >= 0;
  }
}
