package org.cplp.precompute.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The paper's conflict model: two uses conflict at exactly the delays at which the discs meet. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("exact")
@ServiceRanking(-10)
public final class ExactPrecomputation implements Precomputation {
  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    if (margin > 0) {
      throw new InvalidInputException(
          "the precomputation \"exact\" keeps no margin; use \"swept\"");
    }
    return new PreparedNetwork(
        roadmap, fleet, new ConflictBuilder(roadmap, fleet, 0, Rule::new).build());
  }

  static final class Rule implements ConflictRule {
    private final UnsafeInterval interval = new UnsafeInterval();

    private double from;
    private double until;

    @Override
    public boolean compute(Motion first, Motion second, double firstRadius, double secondRadius) {
      // Should rounding lose a grazing pair here, forbid any overlap in time.
      boolean found = interval.compute(first, second, firstRadius + secondRadius);
      from = found ? interval.from() : -second.duration();
      until = found ? interval.until() : first.duration();
      return true;
    }

    @Override
    public boolean isReversible() {
      return true;
    }

    @Override
    public double from() {
      return from;
    }

    @Override
    public double until() {
      return until;
    }
  }
}
