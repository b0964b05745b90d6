package org.cplp.control.internal.resource;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.ResourceLink;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Door;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;

/**
 * A row of vertices 0 to 3 on the floor G, with a door from 0 over 1 to 2, and a lift at its end.
 * The cabins are 4 and, on the floor U, 5. The devices do what a test sets.
 */
final class Corridor implements ResourceLink {
  static final Resource DOOR = new Resource(Resource.Kind.DOOR, "gate", "r", "");

  final Roadmap roadmap;
  final ResourceKeeper keeper;
  final Set<Resource> ready = new HashSet<>();
  final Map<String, String> faults = new HashMap<>();
  final List<Resource> requested = new ArrayList<>();
  final List<Resource> released = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  Corridor() {
    Roadmap.Builder builder = Roadmap.builder();
    for (int vertex = 0; vertex <= 6; vertex++) {
      builder.vertex("v" + vertex, 4 * Math.min(vertex, 4), vertex == 6 ? 4 : 0);
      builder.facilities().floor(vertex, vertex < 5 ? "G" : "U");
      if (vertex > 0 && vertex != 5) {
        builder.lane(vertex - 1, vertex);
      }
    }
    builder
        .facilities()
        .door(new Door("gate", List.of(new VertexPair(0, 1), new VertexPair(1, 2))))
        .lift(new Lift("hoist", List.of(4, 5), 6));
    roadmap = builder.build();
    keeper =
        new ResourceKeeper(
            this,
            new LinkSetup(
                URI.create("test:devices"),
                Map.of(),
                new Instance(roadmap, new Fleet(1, 1), List.of(), List.of()),
                Settings.of(Profile.DEFAULT),
                "test",
                () -> 0,
                warnings::add));
  }

  static Resource lift(String robot, String floor) {
    return new Resource(Resource.Kind.LIFT, "hoist", robot, floor);
  }

  /** Returns moves of 10 s through the vertices, of which the first few are released. */
  static Itinerary way(int released, int... vertices) {
    List<Step> moves =
        IntStream.range(1, vertices.length)
            .mapToObj(i -> Step.move(vertices[i - 1], vertices[i], 10 * i - 10, 10 * i))
            .toList();
    return new Itinerary(
        0,
        vertices[0],
        true,
        moves.subList(0, released),
        moves.subList(released, moves.size()),
        "");
  }

  /** Holds just these, as for released steps. */
  void hold(double now, Resource... needs) {
    keeper.hold(new DeviceNeeds(List.of(), List.of(needs), List.of()), now);
  }

  @Override
  public void poll() {}

  @Override
  public void request(Resource resource) {
    requested.add(resource);
  }

  @Override
  public boolean isReady(Resource resource) {
    return ready.contains(resource);
  }

  @Override
  public void release(Resource resource) {
    released.add(resource);
  }

  @Override
  public Optional<String> fault(Resource.Kind kind, String id) {
    return Optional.ofNullable(faults.get(id));
  }

  @Override
  public void close() {}
}
