package org.cplp.formats.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.io.Node;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;

/** Resolves the names in a document to an instance's numbers. */
final class Names {
  private final Roadmap roadmap;
  private final Map<String, Integer> agents = new HashMap<>();

  private final List<Agent> agentList;

  Names(Roadmap roadmap, List<Agent> agentList) {
    this.roadmap = roadmap;
    this.agentList = agentList;
  }

  int vertex(Node name) {
    return known(roadmap.vertexNamed(name.text()), name);
  }

  int agent(Node name) {
    return agent(name.text(), name);
  }

  int agent(String name, Node place) {
    // Indexed on first use, since most tasks name no agent.
    if (agents.isEmpty()) {
      for (int number = 0; number < agentList.size(); number++) {
        agents.put(agentList.get(number).name(), number);
      }
    }
    Integer agent = agents.get(name);
    if (agent == null) {
      throw place.invalid("unknown agent \"" + name + "\"");
    }
    return agent;
  }

  /** Returns the vertex that a name was resolved to, unless it is -1. */
  static int known(int vertex, Node name) {
    if (vertex < 0) {
      throw name.invalid("unknown vertex \"" + name.text() + "\"");
    }
    return vertex;
  }
}
