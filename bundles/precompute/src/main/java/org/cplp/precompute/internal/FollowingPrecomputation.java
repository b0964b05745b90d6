package org.cplp.precompute.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The conflict model for robots that run late and follow one another. It is the exact model, except
 * that of two moves that meet, the one that begins first also passes first. So a robot need only
 * wait for moves that have begun.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("following")
@ServiceRanking(-30)
public final class FollowingPrecomputation implements Precomputation {
  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    return new PreparedNetwork(
        roadmap,
        fleet,
        new ConflictBuilder(roadmap, fleet, margin, () -> new Rule(margin)).build());
  }

  private static final class Rule implements ConflictRule {
    private final ConflictRule exact;

    Rule(double margin) {
      exact = new ExactPrecomputation.MarginRule(margin);
    }

    @Override
    public boolean compute(Motion first, Motion second, double firstRadius, double secondRadius) {
      return exact.compute(first, second, firstRadius, secondRadius);
    }

    @Override
    public double from() {
      return Math.min(0, exact.from());
    }

    @Override
    public double until() {
      return Math.max(0, exact.until());
    }
  }
}
