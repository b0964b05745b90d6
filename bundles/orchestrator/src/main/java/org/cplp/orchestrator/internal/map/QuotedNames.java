package org.cplp.orchestrator.internal.map;

import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;

/** The names of agents and vertices, as they stand in messages. */
public record QuotedNames(List<Agent> agents, Roadmap roadmap) {
  public String agent(int agent) {
    return '"' + agents.get(agent).name() + '"';
  }

  public String stop(Stop stop) {
    return '"' + stop.placeName(roadmap) + '"';
  }

  public String vertex(int vertex) {
    return '"' + roadmap.name(vertex) + '"';
  }
}
