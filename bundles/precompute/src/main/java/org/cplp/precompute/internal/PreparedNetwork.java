package org.cplp.precompute.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TravelTimes;
import org.jspecify.annotations.Nullable;

/** A roadmap with its conflict table and durations. */
final class PreparedNetwork implements Network {
  private final Roadmap roadmap;
  private final Fleet fleet;
  private final Conflicts conflicts;
  private final double[] durations;
  private final List<RobotType> types;

  /** Forward and backward in seconds and then, where robots have batteries, in metres. */
  private final List<Adjacency> adjacencies = new ArrayList<>();

  private final MotionModel motion;

  /** Empty where no robot has a battery. */
  private final Optional<ChargerReach> chargers;

  PreparedNetwork(Roadmap roadmap, Fleet fleet, Conflicts conflicts) {
    this(roadmap, fleet, conflicts, null);
  }

  /**
   * @param open the same network with no edge closed, unless this is that one
   */
  private PreparedNetwork(
      Roadmap roadmap, Fleet fleet, Conflicts conflicts, @Nullable PreparedNetwork open) {
    this.roadmap = roadmap;
    this.fleet = fleet;
    this.conflicts = conflicts;
    durations = new double[roadmap.edgeCount()];
    Arrays.setAll(durations, edge -> fleet.duration(roadmap, edge));
    types = roadmap.layers().stream().map(fleet::type).toList();
    addAdjacencies(durations);
    boolean hasBatteries = types.stream().anyMatch(type -> type.battery().isPresent());
    if (hasBatteries) {
      addAdjacencies(IntStream.range(0, durations.length).mapToDouble(roadmap::length).toArray());
    }
    chargers =
        open != null
            ? open.chargers
            : hasBatteries
                ? Optional.of(new ChargerReach(roadmap, adjacency(true, true)))
                : Optional.empty();
    motion = open != null ? open.motion : MotionModel.of(roadmap, fleet, this::metresToCharger);
  }

  Adjacency adjacency(boolean backward, boolean inMetres) {
    return adjacencies.get((inMetres ? 2 : 0) + (backward ? 1 : 0));
  }

  @Override
  public RobotType typeAt(int vertex) {
    return types.get(roadmap.layerOf(vertex));
  }

  @Override
  public double direction(int edge) {
    double stored = motion.headingAfter(Double.NaN, edge);
    return Double.isNaN(stored) ? roadmap.direction(edge) : stored;
  }

  @Override
  public MotionModel motion() {
    return motion;
  }

  @Override
  public double metresToCharger(int vertex) {
    return chargers.orElseThrow().nearest(vertex);
  }

  /** A robot is never asked for more than it can bring from the nearest charger. */
  @Override
  public double reserveMetres(int vertex) {
    double nearest = metresToCharger(vertex);
    double range = typeAt(vertex).battery().map(Battery::range).orElse(0.0);
    return nearest >= range
        ? nearest
        : Math.max(nearest, Math.min(chargers.orElseThrow().reserve(vertex), range - nearest));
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
    return new PreparedNetwork(roadmap.withClosed(edges), fleet, conflicts, this);
  }

  @Override
  public TravelTimes newTravelTimes() {
    return new FieldCache(this);
  }

  private void addAdjacencies(double[] weights) {
    adjacencies.add(new Adjacency(roadmap, weights, false));
    adjacencies.add(new Adjacency(roadmap, weights, true));
  }
}
