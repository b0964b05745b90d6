package org.cplp.released;

import java.util.List;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Visit;
import org.osgi.service.component.annotations.Component;

/** Reads "line N": a lane of N vertices, with a robot at one end and a task at the other. */
@Component
public final class LineImporter implements Importer {
  @Override
  public boolean recognises(Source source) {
    return source.text().startsWith("line ");
  }

  @Override
  public Instance read(Source source) {
    Calls.note("importer");
    int count = Integer.parseInt(source.text().substring(5).trim());
    Roadmap.Builder roadmap = Roadmap.builder();
    for (int vertex = 0; vertex < count; vertex++) {
      roadmap.vertex("v" + vertex, 3 * vertex, 0);
      if (vertex > 0) {
        roadmap.lane(vertex - 1, vertex);
      }
    }
    return new Instance(
        roadmap.build(),
        source.fleet(),
        List.of(new Agent("r", 0)),
        List.of(new Visit(count - 1, 0)));
  }
}
