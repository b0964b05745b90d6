package org.cplp.simulation.internal.verify;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first time that two agents come too close, by the exact closest approach of their legs.
 * Legs are filed in the cells of a grid, and those of a cell are swept in the order of time. A cell
 * that holds too many robots at once is quartered.
 */
final class SeparationCheck {
  /** More robots than fit into the smallest cell of the grid. */
  private static final int CROWD = 48;

  /** An agent moves from (x, y) at constant velocity, or waits there. */
  private record Leg(
      int agent, double from, double until, double x, double y, double vx, double vy) {
    double xAt(double time) {
      return x + vx * (time - from);
    }

    double yAt(double time) {
      return y + vy * (time - from);
    }
  }

  /** A leg, and the part of its time that it spends near a cell. */
  private record Presence(Leg leg, double from, double until) {}

  private record Cell(long column, long row, int floor) {
    @Override
    public int hashCode() {
      return Long.hashCode(column * 0x9E3779B97F4A7C15L + row + ((long) floor << 20));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell cell
          && cell.column == column
          && cell.row == row
          && cell.floor == floor;
    }
  }

  private final Instance instance;
  private final Plan plan;
  private final Roadmap roadmap;
  private final double[] radii;
  private final double cellSize;
  private final Map<Cell, List<Presence>> cells = new LinkedHashMap<>();
  private double firstTime = POSITIVE_INFINITY;
  private String first = "";

  SeparationCheck(Instance instance, Plan plan) {
    this.instance = instance;
    this.plan = plan;
    roadmap = instance.roadmap();
    radii =
        instance.agents().stream()
            .mapToDouble(agent -> instance.fleet().type(agent.type()).radius())
            .toArray();
    DoubleSummaryStatistics moves = new DoubleSummaryStatistics();
    for (List<Waypoint> path : plan.paths()) {
      for (int i = 1; i < path.size(); i++) {
        if (path.get(i - 1).vertex() != path.get(i).vertex()) {
          moves.accept(roadmap.driven(path.get(i - 1).vertex(), path.get(i).vertex()));
        }
      }
    }
    cellSize = 2 * Math.max(4 * Arrays.stream(radii).max().orElse(1), moves.getAverage());
  }

  void run() throws Violation {
    for (int agent = 0; agent < plan.paths().size(); agent++) {
      List<Waypoint> path = plan.paths().get(agent);
      for (int i = 0; i < path.size(); i++) {
        Waypoint from = path.get(i);
        file(
            agent,
            from,
            i + 1 < path.size() ? path.get(i + 1) : new Waypoint(from.vertex(), POSITIVE_INFINITY));
      }
    }
    cells.forEach(
        (cell, presences) ->
            search(presences, cell.column() * cellSize, cell.row() * cellSize, cellSize));
    if (!first.isEmpty()) {
      throw new Violation(first);
    }
  }

  /** A robot on a ramp is on both its floors, and one in a lift on none. */
  private void file(int agent, Waypoint from, Waypoint to) {
    int floor = roadmap.facilities().floor(from.vertex());
    if (floor == roadmap.facilities().floor(to.vertex())) {
      file(agent, from, to, floor);
    } else if (!roadmap.isRide(roadmap.edgeBetween(from.vertex(), to.vertex()))) {
      file(agent, from, to, floor);
      file(agent, from, to, roadmap.facilities().floor(to.vertex()));
    }
  }

  private void file(int agent, Waypoint from, Waypoint to, int floor) {
    Plan.Span present = plan.presenceOf(agent);
    double begin = Math.max(from.time(), present.from());
    double end = Math.min(to.time(), present.until());
    if (end <= begin) {
      return;
    }
    double x = roadmap.x(from.vertex());
    double y = roadmap.y(from.vertex());
    double dx = roadmap.x(to.vertex()) - x;
    double dy = roadmap.y(to.vertex()) - y;
    double span = to.time() - from.time();
    Leg leg = new Leg(agent, from.time(), to.time(), x, y, dx / span, dy / span);
    if (from.vertex() == to.vertex()) {
      file(floor, new Presence(leg, begin, end), x, y, x, y);
      return;
    }
    int pieces = 1 + (int) (Math.hypot(dx, dy) / cellSize);
    for (int i = 0; i < pieces; i++) {
      double t0 = begin + (end - begin) * i / pieces;
      double t1 = i + 1 == pieces ? end : begin + (end - begin) * (i + 1) / pieces;
      file(floor, new Presence(leg, t0, t1), leg.xAt(t0), leg.yAt(t0), leg.xAt(t1), leg.yAt(t1));
    }
  }

  /** Two discs that overlap share a point, and so both are filed in that point's cell. */
  private void file(int floor, Presence presence, double x0, double y0, double x1, double y1) {
    double radius = radii[presence.leg().agent()];
    for (long column = cellOf(Math.min(x0, x1) - radius);
        column <= cellOf(Math.max(x0, x1) + radius);
        column++) {
      for (long row = cellOf(Math.min(y0, y1) - radius);
          row <= cellOf(Math.max(y0, y1) + radius);
          row++) {
        cells
            .computeIfAbsent(new Cell(column, row, floor), cell -> new ArrayList<>())
            .add(presence);
      }
    }
  }

  private long cellOf(double coordinate) {
    return (long) Math.floor(coordinate / cellSize);
  }

  /** Searches the square that has this lowest corner. */
  private void search(List<Presence> presences, double x, double y, double size) {
    double smallest = POSITIVE_INFINITY;
    for (Presence presence : presences) {
      smallest = Math.min(smallest, radii[presence.leg().agent()]);
    }
    if (sweep(presences, size > 4 * smallest ? CROWD : Integer.MAX_VALUE)) {
      return;
    }
    double half = size / 2;
    for (double left : new double[] {x, x + half}) {
      for (double bottom : new double[] {y, y + half}) {
        List<Presence> quarter = new ArrayList<>();
        for (Presence presence : presences) {
          Leg leg = presence.leg();
          // The tenth is for rounding.
          double reach = half / 2 + 1.1 * radii[leg.agent()];
          near(presence, leg.x() - (left + half / 2), leg.vx(), reach)
              .flatMap(part -> near(part, leg.y() - (bottom + half / 2), leg.vy(), reach))
              .ifPresent(quarter::add);
        }
        search(quarter, left, bottom, half);
      }
    }
  }

  /**
   * Returns the part in which one coordinate is within reach of zero.
   *
   * @param offset the coordinate where the leg begins
   */
  private static Optional<Presence> near(
      Presence presence, double offset, double velocity, double reach) {
    if (velocity == 0) {
      return Math.abs(offset) <= reach ? Optional.of(presence) : Optional.empty();
    }
    double middle = presence.leg().from() - offset / velocity;
    double from = Math.max(presence.from(), Math.nextDown(middle - reach / Math.abs(velocity)));
    double until = Math.min(presence.until(), Math.nextUp(middle + reach / Math.abs(velocity)));
    return from < until ? Optional.of(new Presence(presence.leg(), from, until)) : Optional.empty();
  }

  /** Returns false, with the work unfinished, if more than so many legs are there at once. */
  private boolean sweep(List<Presence> cell, int most) {
    cell.sort(Comparator.comparingDouble(Presence::from));
    List<Presence> active = new ArrayList<>();
    for (Presence next : cell) {
      if (next.from() >= firstTime) {
        break;
      }
      active.removeIf(presence -> presence.until() <= next.from());
      if (active.size() > most) {
        return false;
      }
      for (Presence earlier : active) {
        if (earlier.leg().agent() != next.leg().agent()) {
          compare(earlier.leg(), next.leg(), next.from(), Math.min(earlier.until(), next.until()));
        }
      }
      active.add(next);
    }
    return true;
  }

  private void compare(Leg one, Leg other, double from, double until) {
    double gapX = one.xAt(from) - other.xAt(from);
    double gapY = one.yAt(from) - other.yAt(from);
    double driftX = one.vx() - other.vx();
    double driftY = one.vy() - other.vy();
    double drift = driftX * driftX + driftY * driftY;
    double after =
        drift == 0
            ? 0
            : Math.max(0, Math.min(until - from, -(gapX * driftX + gapY * driftY) / drift));
    double distance = Math.hypot(gapX + driftX * after, gapY + driftY * after);
    double time = from + after;
    double radius = (radii[one.agent()] + radii[other.agent()]) / 2;
    if (distance < 2 * radius - GeometricVerifier.TOLERANCE * Math.min(1, radius)
        && time < firstTime) {
      firstTime = time;
      first =
          "agents "
              + describe(one, time)
              + " and "
              + describe(other, time)
              + " collide at time "
              + Violation.number(time)
              + ": they are "
              + Violation.number(distance)
              + " apart, and need "
              + Violation.number(2 * radius);
    }
  }

  private String describe(Leg leg, double time) {
    return "\""
        + instance.agents().get(leg.agent()).name()
        + "\" at ("
        + Violation.number(leg.xAt(time))
        + ", "
        + Violation.number(leg.yAt(time))
        + ")";
  }
}
