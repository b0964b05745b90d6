package org.cplp.jmh;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.cplp.api.planning.Route;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The work for one robot on a {@link BusyFloor}. It should not grow with the fleet. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class PlanningBenchmark {
  @Benchmark
  public Optional<Route> safeIntervalSearch(Floor state) {
    BusyFloor floor = state.floor();
    return floor.find(floor.queries().get(state.next(floor.queries().size())));
  }

  @Benchmark
  public void withdrawal(NextRoute state) {
    if (!state.floor().withdraw(state.route().agent())) {
      throw new IllegalStateException("the withdrawal did not take exactly one route");
    }
  }

  /** The floor, and a count of its uses. */
  @State(Scope.Thread)
  public static class Floor {
    @Param({"800", "8000"})
    public int robots;

    private @Nullable BusyFloor floor;
    private int position;

    @Setup
    public void build() {
      floor = new BusyFloor(robots);
    }

    BusyFloor floor() {
      return requireNonNull(floor);
    }

    int next(int count) {
      position = (position + 1) % count;
      return position;
    }
  }

  /** Picks a route to withdraw, and puts it back afterwards. */
  @State(Scope.Thread)
  public static class NextRoute extends Floor {
    private List<Route> routes = List.of();
    private int index;

    @Setup(Level.Iteration)
    public void list() {
      routes = floor().routes().stream().filter(floor()::isIndependent).toList();
    }

    @TearDown(Level.Invocation)
    public void restore() {
      if (!floor().commit(route())) {
        throw new IllegalStateException("a withdrawn route no longer fits");
      }
      index = next(routes.size());
    }

    Route route() {
      return routes.get(index);
    }
  }
}
