package org.cplp.orchestrator.internal.call;

import java.util.Set;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TravelTimes;

/** A network whose roadmap has the prices of the present traffic as its cost factors. */
record PricedNetwork(Network plain, Roadmap roadmap) implements Network {
  /**
   * @param costs by edge, the seconds that it counts for
   */
  static PricedNetwork of(Network plain, double[] costs) {
    return new PricedNetwork(
        plain,
        plain
            .roadmap()
            .withCostFactors(
                edge -> plain.duration(edge) > 0 ? costs[edge] / plain.duration(edge) : 1));
  }

  @Override
  public Fleet fleet() {
    return plain.fleet();
  }

  @Override
  public double duration(int edge) {
    return plain.duration(edge);
  }

  @Override
  public Conflicts conflicts() {
    return plain.conflicts();
  }

  @Override
  public TravelTimes newTravelTimes() {
    return plain.newTravelTimes();
  }

  @Override
  public RobotType typeAt(int vertex) {
    return plain.typeAt(vertex);
  }

  @Override
  public double direction(int edge) {
    return plain.direction(edge);
  }

  @Override
  public double metresToCharger(int vertex) {
    return plain.metresToCharger(vertex);
  }

  @Override
  public double reserveMetres(int vertex) {
    return plain.reserveMetres(vertex);
  }

  @Override
  public MotionModel motion() {
    return plain.motion();
  }

  @Override
  public Network withClosed(Set<Integer> edges) {
    return new PricedNetwork(plain.withClosed(edges), roadmap.withClosed(edges));
  }
}
