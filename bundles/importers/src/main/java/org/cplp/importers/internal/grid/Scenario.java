package org.cplp.importers.internal.grid;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;

/** Start and goal pairs, each of which becomes an agent with a pinned job. */
final class Scenario {
  private final Source source;
  private final Instance map;
  private final int wanted;
  private final List<Agent> agents = new ArrayList<>();
  private final List<Task> jobs = new ArrayList<>();

  Scenario(Source source, Instance map) {
    this.source = source;
    this.map = map;
    wanted = (int) source.options().positive(ReadOptions.AGENTS).orElse(Integer.MAX_VALUE);
  }

  /** Adds a pair by its vertices' names, unless enough have been taken. */
  Scenario add(String start, String goal) {
    if (agents.size() < wanted) {
      jobs.add(Job.through(0, vertex("goal", goal)).pinnedTo(agents.size()));
      agents.add(new Agent("a" + agents.size(), vertex("start", start)));
    }
    return this;
  }

  Instance toInstance() {
    if (source.options().text(ReadOptions.AGENTS).isPresent() && agents.size() < wanted) {
      throw new InvalidInputException(
          "it has " + agents.size() + " agents, fewer than --agents " + wanted);
    }
    return new Instance(map.roadmap(), map.fleet(), agents, jobs);
  }

  private int vertex(String role, String name) {
    int vertex = map.roadmap().vertexNamed(name);
    if (vertex < 0) {
      throw new InvalidInputException(
          "the " + role + " \"" + name + "\" is not a free place on the map");
    }
    return vertex;
  }
}
