package org.cplp.simulation.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first time that two agents come too close, by the exact closest approach of their legs.
 * Legs are filed in the cells of a grid, and those of a cell are swept in the order of time.
 */
final class SeparationCheck {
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
    double meanEdge =
        IntStream.range(0, roadmap.edgeCount())
            .mapToDouble(edge -> roadmap.distance(roadmap.source(edge), roadmap.target(edge)))
            .average()
            .orElse(0);
    cellSize = 2 * Math.max(4 * instance.fleet().largestRadius(), meanEdge);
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
    cells.values().forEach(this::sweep);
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

  private void sweep(List<Presence> cell) {
    cell.sort(Comparator.comparingDouble(Presence::from));
    List<Presence> active = new ArrayList<>();
    for (Presence next : cell) {
      active.removeIf(presence -> presence.until() <= next.from());
      for (Presence earlier : active) {
        if (earlier.leg().agent() != next.leg().agent()) {
          compare(earlier.leg(), next.leg(), next.from(), Math.min(earlier.until(), next.until()));
        }
      }
      active.add(next);
    }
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
