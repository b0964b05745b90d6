package org.cplp.formats.internal.instance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.io.Node;
import org.cplp.api.model.Agent;
import org.cplp.api.model.NameIndex;
import org.cplp.api.model.Roadmap;
import org.jspecify.annotations.Nullable;

/** Resolves the names in a document to an instance's numbers. */
public final class Names {
  private final Roadmap roadmap;
  private final Map<String, Integer> agents = new HashMap<>();

  private final List<Agent> agentList;
  private @Nullable NameIndex index;

  public Names(Roadmap roadmap, List<Agent> agentList) {
    this.roadmap = roadmap;
    this.agentList = agentList;
  }

  int vertex(Node name) {
    return known(roadmap.vertexNamed(name.text()), name);
  }

  int agent(Node name) {
    return agent(name.text(), name);
  }

  /** Forgives case and spaces. */
  int typedAgent(Node name) {
    String typed = name.text();
    if (numbers().containsKey(typed)) {
      return agent(name);
    }
    if (index == null) {
      index = new NameIndex(agentList.stream().map(Agent::name).toList());
    }
    NameIndex robots = index;
    return agent(name.check(() -> robots.find(typed)).orElse(typed), name);
  }

  int agent(String name, Node place) {
    Integer agent = numbers().get(name);
    if (agent == null) {
      throw place.invalid("unknown agent \"" + name + "\"");
    }
    return agent;
  }

  private Map<String, Integer> numbers() {
    // Indexed on first use, since most tasks name no agent.
    if (agents.isEmpty()) {
      for (int number = 0; number < agentList.size(); number++) {
        agents.put(agentList.get(number).name(), number);
      }
    }
    return agents;
  }

  /** Returns the vertex that a name was resolved to, unless it is -1. */
  static int known(int vertex, Node name) {
    if (vertex < 0) {
      throw name.invalid("unknown vertex \"" + name.text() + "\"");
    }
    return vertex;
  }
}
