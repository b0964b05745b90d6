package org.cplp.simulation.internal.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Block;
import org.cplp.api.model.Facilities;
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

  /** A stay or a move of an agent. Stays have the even positions, and moves those between. */
  private record Part(int agent, int position) {}

  void run(List<List<Stay>> stays) throws Violation {
    Facilities facilities = instance.roadmap().facilities();
    List<Block> shafts =
        facilities.lifts().stream()
            .map(lift -> new Block(lift.id(), lift.cabins(), List.of()))
            .toList();
    Map<Integer, List<Part>> staysAt = new HashMap<>();
    Stream.concat(facilities.blocks().stream(), shafts.stream())
        .flatMap(BlockCheck::corners)
        .forEach(vertex -> staysAt.computeIfAbsent(vertex, absent -> new ArrayList<>()));
    for (int agent = 0; agent < stays.size() && !staysAt.isEmpty(); agent++) {
      for (int i = 0; i < stays.get(agent).size(); i++) {
        List<Part> there = staysAt.get(stays.get(agent).get(i).vertex());
        if (there != null) {
          there.add(new Part(agent, 2 * i));
        }
      }
    }
    Set<Block> checked = new HashSet<>();
    for (Block block : facilities.blocks()) {
      if (checked.add(new Block("", block.vertices(), block.lanes()))) {
        check("block \"" + block.id() + "\"", passages(block, stays, staysAt), Optional.empty());
      }
    }
    for (int lift = 0; lift < shafts.size(); lift++) {
      check(
          "lift \"" + shafts.get(lift).id() + "\"",
          passages(shafts.get(lift), stays, staysAt),
          Optional.of(facilities.lifts().get(lift)));
    }
  }

  /** Whatever is inside the block begins or ends at one of these vertices. */
  private static Stream<Integer> corners(Block block) {
    return Stream.concat(block.vertices().stream(), block.lanes().stream().map(VertexPair::one))
        .distinct();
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

  private List<Passage> passages(
      Block block, List<List<Stay>> stays, Map<Integer, List<Part>> staysAt) {
    Set<Integer> vertices = Set.copyOf(block.vertices());
    Set<VertexPair> lanes = Set.copyOf(block.lanes());
    List<Passage> passages = new ArrayList<>();
    Part lastInside = null;
    for (Part part : partsNear(block, stays, staysAt)) {
      Plan.Span present = plan.presenceOf(part.agent());
      boolean isStay = part.position() % 2 == 0;
      Stay from = stays.get(part.agent()).get(part.position() / 2);
      Stay to = stays.get(part.agent()).get((part.position() + 1) / 2);
      double begin = Math.max(present.from(), isStay ? from.arrival() : from.departure());
      double end = Math.min(present.until(), isStay ? from.departure() : to.arrival());
      boolean inside =
          vertices.contains(from.vertex())
              || vertices.contains(to.vertex())
              || lanes.contains(new VertexPair(from.vertex(), to.vertex()))
              || lanes.contains(new VertexPair(to.vertex(), from.vertex()));
      if (inside && begin <= end) {
        int first = vertices.contains(from.vertex()) ? from.vertex() : to.vertex();
        int last = vertices.contains(to.vertex()) ? to.vertex() : from.vertex();
        if (new Part(part.agent(), part.position() - 1).equals(lastInside)) {
          Passage open = passages.remove(passages.size() - 1);
          begin = open.entry();
          first = open.first();
        }
        passages.add(new Passage(part.agent(), begin, end, first, last));
        lastInside = part;
      }
    }
    passages.sort(Comparator.comparingDouble(Passage::entry).thenComparingDouble(Passage::exit));
    return passages;
  }

  /**
   * Returns the stays at the block's corners and the moves to and from them, each once in order.
   */
  private static List<Part> partsNear(
      Block block, List<List<Stay>> stays, Map<Integer, List<Part>> staysAt) {
    return corners(block)
        .flatMap(vertex -> staysAt.getOrDefault(vertex, List.of()).stream())
        .flatMap(
            stay ->
                IntStream.rangeClosed(
                        Math.max(0, stay.position() - 1),
                        Math.min(2 * stays.get(stay.agent()).size() - 2, stay.position() + 1))
                    .mapToObj(position -> new Part(stay.agent(), position)))
        .sorted(Comparator.comparingInt(Part::agent).thenComparingInt(Part::position))
        .distinct()
        .toList();
  }
}
