package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.CommitRule;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Waypoint;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;

class CommitRuleProperties {
  /** Whatever is committed in whatever order, the verifier accepts the committed parts alone. */
  @Property(tries = 25, seed = "24")
  void theCommittedPartsAreASafePlan(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        random.nextBoolean()
            ? Runs.random(8, 20, seed)
            : DenseSites.saturated(
                DenseSites.floor(random, 8, random.nextBoolean(), 0), 24, 1, seed);
    Cut cut = new Cut(instance, Runs.run(instance, Runs.DEFAULT).plan());
    boolean anyLeftTentative = false;
    for (int round = 0; round < 40; round++) {
      cut.rule.commit(random.nextInt(instance.agents().size()), 1 + random.nextInt(2));
      assertEquals(
          Optional.empty(),
          new GeometricVerifier().violation(instance.withTasks(List.of()), cut.committedPlan()));
      anyLeftTentative |= IntStream.range(0, instance.agents().size()).anyMatch(cut::hasTentative);
    }
    assertTrue(anyLeftTentative, "the first commit took everything");
  }

  private static final class Cut implements CommitRule.Plans {
    final CommitRule rule;
    private final Instance instance;
    private final List<List<Step>> moves = new ArrayList<>();
    private final int[] counts;

    Cut(Instance instance, Plan plan) {
      this.instance = instance;
      for (List<Waypoint> path : plan.paths()) {
        moves.add(
            IntStream.range(1, path.size())
                .filter(i -> path.get(i - 1).vertex() != path.get(i).vertex())
                .mapToObj(
                    i ->
                        Step.move(
                            path.get(i - 1).vertex(),
                            path.get(i).vertex(),
                            path.get(i - 1).time(),
                            path.get(i).time()))
                .toList());
      }
      counts = new int[moves.size()];
      rule =
          new CommitRule(
              new ExactPrecomputation().prepare(instance.roadmap(), instance.fleet(), 0), this);
      IntStream.range(0, counts.length).forEach(rule::watch);
    }

    Plan committedPlan() {
      List<List<Waypoint>> paths = new ArrayList<>();
      for (int agent = 0; agent < counts.length; agent++) {
        List<Waypoint> path =
            new ArrayList<>(List.of(new Waypoint(instance.agents().get(agent).start(), 0)));
        for (Step move : moves.get(agent).subList(0, counts[agent])) {
          path.add(new Waypoint(move.source(), move.begin()));
          path.add(new Waypoint(move.target(), move.end()));
        }
        paths.add(path);
      }
      return new Plan(instance.fleet(), paths, List.of(), Map.of());
    }

    @Override
    public boolean hasTentative(int agent) {
      return counts[agent] < moves.get(agent).size();
    }

    @Override
    public int endVertex(int agent) {
      return moves.get(agent).get(counts[agent]).source();
    }

    @Override
    public double arrival(int agent) {
      return counts[agent] == 0 ? 0 : moves.get(agent).get(counts[agent] - 1).end();
    }

    @Override
    public boolean mustGoOn(int agent) {
      return false;
    }

    @Override
    public void commitNext(int agent) {
      Step move = moves.get(agent).get(counts[agent]++);
      rule.addMove(agent, move.edgeOn(instance.roadmap()), move.begin());
    }
  }
}
