package org.cplp.released;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Roadmap;
import org.osgi.service.component.annotations.Component;

/** Its robots do every released step at once. */
@Component
public final class InstantDriver implements RobotDriver {
  @Override
  public boolean handles(URI address) {
    return "instant".equals(address.getScheme());
  }

  @Override
  public RobotLink connect(LinkSetup setup) {
    Calls.note("driver");
    Link link = new Link(setup.instance().roadmap(), new HashMap<>());
    setup
        .instance()
        .agents()
        .forEach(agent -> link.send(agent.name(), Itinerary.standingAt(agent.start())));
    return link;
  }

  private record Link(Roadmap roadmap, Map<String, RobotReport> changed) implements RobotLink {
    @Override
    public List<RobotReport> poll() {
      List<RobotReport> reports = List.copyOf(changed.values());
      changed.clear();
      return reports;
    }

    @Override
    public void send(String robot, Itinerary itinerary) {
      int vertex = itinerary.after(itinerary.released()).origin();
      changed.put(
          robot,
          new RobotReport(
              robot,
              RobotReport.Condition.READY,
              "",
              itinerary.released(),
              true,
              OptionalInt.of(vertex),
              Optional.of(Position.of(roadmap, vertex))));
    }

    @Override
    public void hold(String robot) {}

    @Override
    public void cancel(String robot) {}

    @Override
    public void setPaused(String robot, boolean paused) {}

    @Override
    public Optional<String> fault() {
      return Optional.empty();
    }

    @Override
    public void close() {}
  }
}
