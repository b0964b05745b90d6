package org.cplp.api.model;

import java.util.List;

/**
 * A lift for one robot at a time. It starts empty at its first cabin, and travels empty at the same
 * pace between one robot's leaving and the next one's entering.
 *
 * @param cabins the vertex of the cabin on each floor, in order
 * @param secondsPerFloor the time from one of those to the next
 */
public record Lift(String id, List<Integer> cabins, double secondsPerFloor) {
  public Lift {
    Quantities.present("a lift's id", id);
    cabins = List.copyOf(cabins);
    Quantities.positive("secondsPerFloor", secondsPerFloor);
    if (cabins.size() < 2) {
      throw new InvalidInputException(
          "lift \"" + id + "\" needs a vertex on at least two floors, but has " + cabins.size());
    }
  }

  /** Returns the seconds between two stops, which go by their positions among the cabins. */
  public double seconds(int fromStop, int toStop) {
    return Math.abs(fromStop - toStop) * secondsPerFloor;
  }
}
