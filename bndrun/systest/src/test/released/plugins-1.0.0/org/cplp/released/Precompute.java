package org.cplp.released;

import java.util.Set;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.TravelTimes;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Has its own class for each consumer type, so that only the methods of 1.0.0 are implemented. */
@Component
@Named("released")
public final class Precompute implements Precomputation {
  private final Precomputation exact;

  @Activate
  public Precompute(@Reference(target = "(cplp.named=exact)") Precomputation exact) {
    this.exact = exact;
  }

  @Override
  public Network prepare(Roadmap roadmap, Fleet fleet, double margin) {
    Calls.note("precompute");
    return new OwnNetwork(exact.prepare(roadmap, fleet, margin));
  }

  private record OwnNetwork(Network inner) implements Network {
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
      return new OwnConflicts(inner.conflicts());
    }

    @Override
    public TravelTimes newTravelTimes() {
      return new OwnTimes(inner.newTravelTimes());
    }

    @Override
    public Network withClosed(Set<Integer> edges) {
      return new OwnNetwork(inner.withClosed(edges));
    }
  }

  private record OwnConflicts(Conflicts inner) implements Conflicts {
    @Override
    public int count(int place) {
      return inner.count(place);
    }

    @Override
    public int other(int place, int index) {
      return inner.other(place, index);
    }

    @Override
    public double from(int place, int index) {
      return inner.from(place, index);
    }

    @Override
    public double until(int place, int index) {
      return inner.until(place, index);
    }

    @Override
    public int indexOf(int place, int other) {
      return inner.indexOf(place, other);
    }
  }

  private record OwnTimes(TravelTimes inner) implements TravelTimes {
    @Override
    public TimeField to(int vertex) {
      return new OwnField(inner.to(vertex));
    }

    @Override
    public TimeField from(int vertex) {
      return new OwnField(inner.from(vertex));
    }

    @Override
    public long work() {
      return inner.work();
    }
  }

  private record OwnField(TimeField inner) implements TimeField {
    @Override
    public double time(int vertex) {
      return inner.time(vertex);
    }

    @Override
    public double lowerBound(int vertex) {
      return inner.lowerBound(vertex);
    }

    @Override
    public int nearest(int rank) {
      return inner.nearest(rank);
    }
  }
}
