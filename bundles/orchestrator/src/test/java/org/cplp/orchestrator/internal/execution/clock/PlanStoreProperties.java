package org.cplp.orchestrator.internal.execution.clock;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Reservations;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Snapshot;
import org.cplp.fixtures.Sketch;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.services.InstalledServices;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** The plans and the draft are changed in place. They must stay what a rebuild would make them. */
class PlanStoreProperties {
  @Property(tries = 120, seed = "95")
  void anySequenceOfChangesEqualsARebuildAndVerifies(@ForAll long seed) {
    new Trial(new Random(seed)).run();
  }

  private static final class Trial implements SiteListener {
    private final Random random;
    private final Instance instance;
    private final SiteState state;
    private final TimedExecution mode;
    private final List<List<Waypoint>> published = new ArrayList<>();
    private double now;
    private int withdrawals;

    Trial(Random random) {
      this.random = random;
      instance =
          new Sketch()
              .cell(2.05 + random.nextDouble())
              .room(0, 0, 3, 2)
              .lane(0, 0, 2, 2)
              .agent(0, 0)
              .agent(3, 0)
              .agent(1, 1)
              .agent(0, 2)
              .agent(3, 2)
              .build();
      instance
          .agents()
          .forEach(
              agent -> published.add(new ArrayList<>(List.of(new Waypoint(agent.start(), 0)))));
      EventQueue events = new EventQueue(warning -> {});
      events.add(this);
      InstalledServices installed =
          new InstalledServices(
              List.of(
                  new Provider(
                      1,
                      ServiceKind.PRECOMPUTE,
                      "exact",
                      "",
                      0,
                      true,
                      Set.of(),
                      new ExactPrecomputation())),
              SiteDefaults.NONE);
      state =
          SiteState.restore(
              instance,
              new Snapshot(0, published, Map.of(), Set.of(), List.of(), 0, Map.of()),
              new SelectedServices(() -> installed, Settings.of(Profile.DEFAULT), events),
              events);
      mode = new TimedExecution(state);
      mode.setTiming(0, 0.5 + 3 * random.nextDouble());
      mode.newDraft(0);
    }

    @Override
    public void planExtended(int agent, List<Waypoint> waypoints) {
      assertTrue(waypoints.get(0).time() >= now, "a move became binding after its time");
      published.get(agent).addAll(waypoints);
    }

    @Override
    public void plansWithdrawn(Map<Integer, Integer> steps, String cause) {
      withdrawals++;
    }

    void run() {
      for (int change = 0; change < 60 || withdrawals == 0; change++) {
        switch (random.nextInt(4)) {
          case 0 -> advance();
          case 1 -> withdraw(random.nextInt(published.size()));
          default -> append();
        }
        state.events().deliver();
        assertEquals(contents(state.newDraft(now)), contents(mode.draft()));
        assertHolds(published);
        assertHolds(
            IntStream.range(0, published.size())
                .mapToObj(
                    agent ->
                        Stream.concat(
                                published.get(agent).stream(),
                                PlanStep.waypoints(
                                    state.roadmap(), state.plans().of(agent).tentative())
                                    .stream())
                            .toList())
                .toList());
      }
    }

    /** Proposes random moves, rolls some back, and commits those that collide with nothing. */
    private void append() {
      DraftPlans draft = mode.draft();
      draft.beginCall(now, now);
      for (int proposal = 0; proposal < 8; proposal++) {
        draft.beginProposal();
        for (int move = random.nextInt(4); move >= 0; move--) {
          int mark = draft.mark();
          int agent = random.nextInt(published.size());
          int from = draft.endVertex(agent);
          draft.move(
              agent,
              random.nextInt(instance.roadmap().firstEdge(from), instance.roadmap().endEdge(from)),
              draft.endTime(agent) + random.nextInt(2) * 3 * random.nextDouble());
          if (random.nextInt(4) == 0) {
            draft.rollback(mark);
          }
        }
        draft.endProposal(draft.findCollision().isEmpty());
      }
      mode.commit(draft.takeSteps(), now);
    }

    private void withdraw(int agent) {
      AgentPlan plan = state.plans().of(agent);
      int least = random.nextInt(plan.bindingCount(), plan.size() + 1);
      new PlanWithdrawal(state, mode)
          .withdraw(agent, least, random.nextInt(least, plan.size() + 1), "", now);
    }

    /** One time in five the site is held up, and misses the moments to make steps binding. */
    private void advance() {
      double until = now + 4 * random.nextDouble();
      boolean keepsUp = random.nextInt(5) > 0;
      while (now < until) {
        now = keepsUp ? Math.max(now, Math.min(until, mode.nextEvent())) : until;
        mode.advance(now, true);
        state.events().deliver();
      }
    }

    private void assertHolds(List<List<Waypoint>> paths) {
      assertEquals(
          Optional.empty(),
          new GeometricVerifier()
              .violation(instance, new Plan(instance.fleet(), paths, List.of(), Map.of())));
    }

    /** Lists all that a planner can learn from the draft about the time to come. */
    private Set<String> contents(DraftPlans draft) {
      draft.beginCall(now, now);
      Set<String> contents = new TreeSet<>();
      for (int place = 0; place < draft.network().placeCount(); place++) {
        for (Reservations table : List.of(draft.moves(), draft.rests())) {
          for (int i = 0; i < table.count(place); i++) {
            if (table.until(place, i) > now + 1e-3 || table.equals(draft.rests())) {
              contents.add(
                  List.of(place, table.agent(place, i), table.from(place, i), table.until(place, i))
                      .toString());
            }
          }
        }
      }
      IntStream.range(0, draft.agentCount())
          .forEach(
              agent ->
                  contents.add(
                      agent + " ends at " + draft.endVertex(agent) + " " + draft.endTime(agent)));
      IntStream.range(0, instance.roadmap().vertexCount())
          .forEach(vertex -> contents.add(vertex + " has " + draft.agentEndingAt(vertex)));
      return contents;
    }
  }
}
