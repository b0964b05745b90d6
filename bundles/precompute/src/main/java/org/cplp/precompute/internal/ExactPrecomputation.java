package org.cplp.precompute.internal;

import java.util.function.Supplier;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * The paper's conflict model: two uses conflict at exactly the delays at which the discs meet, or
 * come within the margin.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("exact")
@ServiceRanking(-10)
public final class ExactPrecomputation implements Precomputation {
  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    Supplier<ConflictRule> rules = margin > 0 ? () -> new MarginRule(margin) : Rule::new;
    return new PreparedNetwork(
        roadmap, fleet, new ConflictBuilder(roadmap, fleet, margin, rules).build());
  }

  /** Widens the discs. As in the swept model, a robot that starts in a margin may move out. */
  static final class MarginRule implements ConflictRule {
    private final ConflictRule swept = new SweptPrecomputation.Rule();
    private final ConflictRule exact = new Rule();
    private final double margin;

    MarginRule(double margin) {
      this.margin = margin;
    }

    @Override
    public boolean compute(Motion first, Motion second, double firstRadius, double secondRadius) {
      return swept.compute(first, second, firstRadius, secondRadius)
          && exact.compute(first, second, firstRadius + margin, secondRadius);
    }

    @Override
    public double from() {
      return exact.from();
    }

    @Override
    public double until() {
      return exact.until();
    }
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
