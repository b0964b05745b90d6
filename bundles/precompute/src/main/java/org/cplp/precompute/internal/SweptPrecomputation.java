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
 * The conflict model for robots that do not keep time: moves whose swept discs come within the
 * margin of each other are disjoint in time.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("swept")
@ServiceRanking(-20)
public final class SweptPrecomputation implements Precomputation {
  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    return new PreparedNetwork(
        roadmap, fleet, new ConflictBuilder(roadmap, fleet, margin, Rule::new).build());
  }

  static final class Rule implements ConflictRule {
    /** Lets a move at right angles count as moving away, however it is rounded. */
    private static final double RIGHT_ANGLE = 1e-9;

    private double from;
    private double until;

    @Override
    public boolean compute(Motion first, Motion second, double firstRadius, double secondRadius) {
      double overlap = Fleet.overlapDistance(firstRadius, secondRadius);
      from = -second.duration();
      until = first.duration();
      return !comesNoNearer(first, second, overlap) && !comesNoNearer(second, first, overlap);
    }

    /** No move leads into a standing robot's margin, but one that starts in it may lead out. */
    private static boolean comesNoNearer(Motion moving, Motion standing, double overlap) {
      if (standing.duration() > 0) {
        return false;
      }
      double x = standing.x() - moving.x();
      double y = standing.y() - moving.y();
      double distance = Math.sqrt(x * x + y * y);
      double speed = Math.sqrt(moving.vx() * moving.vx() + moving.vy() * moving.vy());
      return distance >= overlap
          && x * moving.vx() + y * moving.vy() <= RIGHT_ANGLE * distance * speed;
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
