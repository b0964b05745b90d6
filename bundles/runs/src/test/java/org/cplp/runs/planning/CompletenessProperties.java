package org.cplp.runs.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.fixtures.SmallSites;
import org.cplp.runs.Runs;

/** Whatever moving one robot at a time can achieve on a small roadmap, the planner achieves. */
class CompletenessProperties {
  @Property(tries = 1500, seed = "11")
  void aTaskIsCompletedWheneverAnExhaustiveSearchCanCompleteIt(@ForAll long seed) {
    Instance instance = SmallSites.draw(new Random(seed), 1);
    TaskState state = Runs.run(instance, Runs.DEFAULT).plan().tasks().get(0);
    if (SmallSites.isFeasible(instance, instance.tasks().get(0))) {
      assertEquals(TaskState.Status.COMPLETED, state.status(), state.reason());
    } else if (state.status() != TaskState.Status.COMPLETED) {
      // Robots that move together can do a little more, such as turn a full ring.
      assertTrue(state.reason().startsWith("proved"), state.reason());
    }
  }

  @Property(tries = 200, seed = "12")
  void whatIsLeftOfManyTasksCannotBeDoneFromWhereTheFleetEnds(@ForAll long seed) {
    Instance instance = SmallSites.draw(new Random(seed), 8);
    Run run = Runs.run(instance, Runs.DEFAULT);
    List<Agent> ends =
        IntStream.range(0, instance.agents().size())
            .mapToObj(agent -> new Agent("r" + agent, Runs.lastVertex(run, agent)))
            .toList();
    Instance after = new Instance(instance.roadmap(), instance.fleet(), ends, List.of());
    for (int task = 0; task < instance.tasks().size(); task++) {
      assertTrue(
          run.plan().tasks().get(task).status() == TaskState.Status.COMPLETED
              || !SmallSites.isFeasible(after, instance.tasks().get(task)),
          "task " + task);
    }
  }
}
