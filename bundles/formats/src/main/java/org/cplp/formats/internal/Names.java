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

  Names(Roadmap roadmap, List<Agent> agentList) {
    this.roadmap = roadmap;
    agentList.forEach(agent -> agents.put(agent.name(), agents.size()));
  }

  int vertex(Node name) {
    return known(roadmap.vertexNamed(name.text()), name);
  }

  int agent(Node name) {
    return agent(name.text(), name);
  }

  int agent(String name, Node place) {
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
