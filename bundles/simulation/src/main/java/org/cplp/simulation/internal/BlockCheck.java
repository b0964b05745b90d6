package org.cplp.simulation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Block;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Plan;
import org.cplp.api.model.VertexPair;

/**
 * Checks that blocks and lifts hold one robot at a time, and that lifts have time for their empty
 * trips.
 */
record BlockCheck(Instance instance, Plan plan) {
  /**
   * One robot's way through a block, with the first and the last of the block's vertices that it
   * touches.
   */
  private record Passage(int agent, double entry, double exit, int first, int last) {}

  void run(List<List<Stay>> stays) throws Violation {
    for (Block block : instance.roadmap().facilities().blocks()) {
      check("block \"" + block.id() + "\"", passages(block, stays), Optional.empty());
    }
    for (Lift lift : instance.roadmap().facilities().lifts()) {
      check(
          "lift \"" + lift.id() + "\"",
          passages(new Block(lift.id(), lift.cabins(), List.of()), stays),
          Optional.of(lift));
    }
  }

  private void check(String what, List<Passage> passages, Optional<Lift> lift) throws Violation {
    Passage before = null;
    for (Passage passage : passages) {
      int cabin = before == null ? lift.map(own -> own.cabins().get(0)).orElse(-1) : before.last();
      double free =
          (before == null ? 0 : before.exit())
              + (lift.isPresent()
                  ? instance.roadmap().facilities().rideSeconds(cabin, passage.first())
                  : 0);
      if (passage.entry() < free - GeometricVerifier.TOLERANCE) {
        throw new Violation(
            what
                + ": agent \""
                + instance.agents().get(passage.agent()).name()
                + "\" enters at time "
                + Violation.number(passage.entry())
                + ", but "
                + (before == null
                    ? "from its first floor"
                    : "after agent \"" + instance.agents().get(before.agent()).name() + "\"")
                + " it is free only at "
                + Violation.number(free));
      }
      before = passage;
    }
  }

  private List<Passage> passages(Block block, List<List<Stay>> stays) {
    Set<Integer> vertices = Set.copyOf(block.vertices());
    Set<VertexPair> lanes = Set.copyOf(block.lanes());
    List<Passage> passages = new ArrayList<>();
    for (int agent = 0; agent < stays.size(); agent++) {
      List<Stay> own = stays.get(agent);
      Plan.Span present = plan.presenceOf(agent);
      Passage open = null;
      // Stays and the moves between them take turns.
      for (int part = 0; part < 2 * own.size() - 1; part++) {
        Stay from = own.get(part / 2);
        Stay to = own.get((part + 1) / 2);
        double begin = Math.max(present.from(), part % 2 == 0 ? from.arrival() : from.departure());
        double end = Math.min(present.until(), part % 2 == 0 ? from.departure() : to.arrival());
        boolean inside =
            vertices.contains(from.vertex())
                || vertices.contains(to.vertex())
                || lanes.contains(new VertexPair(from.vertex(), to.vertex()))
                || lanes.contains(new VertexPair(to.vertex(), from.vertex()));
        if (inside && begin <= end) {
          int last = vertices.contains(to.vertex()) ? to.vertex() : from.vertex();
          open =
              open == null
                  ? new Passage(
                      agent,
                      begin,
                      end,
                      vertices.contains(from.vertex()) ? from.vertex() : to.vertex(),
                      last)
                  : new Passage(agent, open.entry(), end, open.first(), last);
        } else if (open != null) {
          passages.add(open);
          open = null;
        }
      }
      Optional.ofNullable(open).ifPresent(passages::add);
    }
    passages.sort(Comparator.comparingDouble(Passage::entry).thenComparingDouble(Passage::exit));
    return passages;
  }
}
