package org.cplp.testkit;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Verdict;

/** Drives the shortest way at once, whoever is there. */
final class BlindPlanner implements ShortPlanner {
  @Override
  public Verdict plan(Request request, Draft draft) {
    Roadmap roadmap = draft.network().roadmap();
    int agent = request.agent();
    for (Stop stop : request.stops()) {
      TimeField field = draft.travelTimes().to(stop.vertex());
      for (int at = draft.endVertex(agent); at != stop.vertex(); at = draft.endVertex(agent)) {
        int best =
            IntStream.range(roadmap.firstEdge(at), roadmap.endEdge(at))
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        edge -> draft.network().duration(edge) + field.time(roadmap.target(edge))))
                .orElseThrow();
        draft.move(agent, best, draft.endTime(agent));
      }
      draft.hold(agent, draft.endTime(agent) + stop.dwell());
    }
    return Verdict.PLANNED;
  }
}
