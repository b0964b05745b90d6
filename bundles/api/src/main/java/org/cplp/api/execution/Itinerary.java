package org.cplp.api.execution;

import java.util.List;

/**
 * What lies before one robot. Its steps are numbered from 0, so the first of the base has the
 * number {@code done}. The numbers of steps that are withdrawn or taken back are used again.
 *
 * @param done how many steps are behind it
 * @param origin the vertex it last reached
 * @param onFloor false once an operator has freed its space
 * @param base the released steps, which the robot may do at any pace; only the last may serve a
 *     stop
 * @param horizon the planned steps after those, which may still be withdrawn
 * @param halt why it gets no further steps; empty if it does
 * @param stopped whether an operator has stopped it, so that only an operator ends the halt
 */
public record Itinerary(
    long done,
    int origin,
    boolean onFloor,
    List<Step> base,
    List<Step> horizon,
    String halt,
    boolean stopped) {
  public Itinerary {
    base = List.copyOf(base);
    horizon = List.copyOf(horizon);
  }

  /** For itineraries stored with version 1.0, which knew an operator's stop by its words. */
  public Itinerary(
      long done, int origin, boolean onFloor, List<Step> base, List<Step> horizon, String halt) {
    this(done, origin, onFloor, base, horizon, halt, halt.equals("an operator has stopped it"));
  }

  /** Returns the itinerary of a robot that has done nothing yet. */
  public static Itinerary standingAt(int vertex) {
    return new Itinerary(0, vertex, true, List.of(), List.of(), "");
  }

  /** Returns how many steps are done or released. */
  public long released() {
    return done + base.size();
  }

  /** Returns what is left once this many steps are done in all, as far as they are released. */
  public Itinerary after(long steps) {
    int passed = (int) Math.max(0, Math.min(base.size(), steps - done));
    return passed == 0
        ? this
        : new Itinerary(
            done + passed,
            base.get(passed - 1).target(),
            onFloor,
            base.subList(passed, base.size()),
            horizon,
            halt,
            stopped);
  }
}
