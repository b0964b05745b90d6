package org.cplp.orchestrator.internal.charging;

import java.util.List;

/**
 * The chargers that a robot must visit to serve some stops, and still reach a charger afterwards.
 *
 * @param visits in order; empty if its charge is enough
 * @param delay the seconds that they are expected to add
 */
public record ChargeRoute(List<Visit> visits, double delay) {
  public static final ChargeRoute NONE = new ChargeRoute(List.of(), 0);

  /**
   * One stay on a charger.
   *
   * @param beforeStop the index of the next stop after it
   * @param arriving the least charge that the robot is expected to come with
   * @param needed the charge that takes it on to the next charger
   */
  public record Visit(int beforeStop, int charger, double arriving, double needed) {}
}
