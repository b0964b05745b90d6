package org.cplp.runs.rules;

import java.util.Set;
import java.util.function.Function;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionRule;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.TravelTimes;

/** Gives the robots of every type one more rule of motion. */
public record RuledPrecomputation(Precomputation inner, Function<Roadmap, MotionRule> rule)
    implements Precomputation {
  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    Network network = inner.prepare(roadmap, fleet, margin);
    MotionModel model = network.motion();
    for (String type : roadmap.layers()) {
      model = model.with(type, rule.apply(roadmap));
    }
    return new Ruled(network, model);
  }

  private record Ruled(Network inner, MotionModel motion) implements Network {
    @Override
    public Roadmap roadmap() {
      return inner.roadmap();
    }

    @Override
    public Fleet fleet() {
      return inner.fleet();
    }

    @Override
    public double duration(int edge) {
      return inner.duration(edge);
    }

    @Override
    public Conflicts conflicts() {
      return inner.conflicts();
    }

    @Override
    public TravelTimes newTravelTimes() {
      return inner.newTravelTimes();
    }

    @Override
    public Network withClosed(Set<Integer> edges) {
      return new Ruled(inner.withClosed(edges), motion);
    }
  }
}
