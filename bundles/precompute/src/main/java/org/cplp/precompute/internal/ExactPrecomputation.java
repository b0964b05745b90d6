package org.cplp.precompute.internal;

import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.site.ServiceKind;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The paper's conflict model: two uses conflict at exactly the delays at which the discs meet. */
@Component(property = ServiceKind.BUILT_IN + "=true")
@Named("exact")
@ServiceRanking(-10)
public final class ExactPrecomputation implements Precomputation {
  /** A pair takes 10 to 12 bytes; the rest of the heap is left for planning. */
  private static final int HEAP_BYTES_PER_PAIR = 24;

  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet) {
    long maxPairs = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_PAIR;
    return new PreparedNetwork(
        roadmap, fleet, new ConflictBuilder(roadmap, fleet, maxPairs).build());
  }
}
