package org.cplp.precompute.internal;

import java.util.Arrays;
import java.util.Set;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TravelTimes;

/** A roadmap with its conflict table and durations. */
final class PreparedNetwork implements Network {
  private final Roadmap roadmap;
  private final Fleet fleet;
  private final Conflicts conflicts;
  private final double[] durations;
  private final Adjacency forward;
  private final Adjacency backward;

  PreparedNetwork(Roadmap roadmap, Fleet fleet, Conflicts conflicts) {
    this.roadmap = roadmap;
    this.fleet = fleet;
    this.conflicts = conflicts;
    durations = new double[roadmap.edgeCount()];
    Arrays.setAll(durations, edge -> fleet.duration(roadmap, edge));
    forward = new Adjacency(roadmap, durations, false);
    backward = new Adjacency(roadmap, durations, true);
  }

  @Override
  public Roadmap roadmap() {
    return roadmap;
  }

  @Override
  public Fleet fleet() {
    return fleet;
  }

  @Override
  public double duration(int edge) {
    return durations[edge];
  }

  @Override
  public Conflicts conflicts() {
    return conflicts;
  }

  @Override
  public Network withClosed(Set<Integer> edges) {
    return new PreparedNetwork(roadmap.withClosed(edges), fleet, conflicts);
  }

  @Override
  public TravelTimes newTravelTimes() {
    return new FieldCache(this, forward, backward);
  }
}
