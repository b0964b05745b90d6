package org.cplp.control.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.control.internal.location.RobotLocator;

/** Says, for each robot that a driver reports, what would keep it from getting work. */
record Examination(LinkSetup setup, RobotLink link) {
  private static final long POLL_MILLIS = 20;

  List<RobotCheck> run(double seconds) throws InterruptedException {
    Map<String, RobotReport> reports = new TreeMap<>();
    for (long end = System.nanoTime() + (long) (seconds * 1e9);
        System.nanoTime() < end;
        Thread.sleep(POLL_MILLIS)) {
      link.poll().forEach(report -> reports.put(report.name(), report));
    }
    Optional<String> fault = link.fault();
    if (fault.isPresent()) {
      throw new InvalidInputException(fault.get());
    }
    return Stream.concat(
            reports.values().stream().map(report -> check(report, reports.values())),
            setup.instance().agents().stream()
                .filter(agent -> !reports.containsKey(agent.name()))
                .map(
                    agent ->
                        new RobotCheck(
                            agent.name(),
                            Map.of(),
                            List.of("the site's file lists it, but it has not been heard"))))
        .toList();
  }

  private RobotCheck check(RobotReport report, Collection<RobotReport> all) {
    Roadmap roadmap = setup.instance().roadmap();
    RobotLocator locator = RobotLocator.of(setup);
    RobotCheck known = link.check(report.name());
    Map<String, String> facts = new LinkedHashMap<>(known.facts());
    List<String> problems = new ArrayList<>();
    if (report.condition() != RobotReport.Condition.READY) {
      problems.add(report.detail());
    }
    report.charge().ifPresent(charge -> facts.put("charge", Math.round(100 * charge) + "%"));
    Optional<Position> position = locator.of(report);
    if (position.isPresent()) {
      Position at = position.get();
      IntStream.range(0, roadmap.vertexCount())
          .boxed()
          .min(Comparator.comparingDouble(vertex -> at.distanceTo(roadmap, vertex, vertex)))
          .ifPresent(
              vertex ->
                  facts.put(
                      "place",
                      String.format(
                          Locale.ROOT,
                          "(%.2f, %.2f), %.2f m from \"%s\"",
                          at.x(),
                          at.y(),
                          at.distanceTo(roadmap, vertex, vertex),
                          roadmap.name(vertex))));
      all.stream()
          .filter(
              other ->
                  !other.equals(report)
                      && locator
                          .of(other)
                          .filter(
                              there ->
                                  locator.geometry().overlap(pose(report, at), pose(other, there)))
                          .isPresent())
          .forEach(
              other -> problems.add("it stands too near \"" + other.name() + "\" for their radii"));
    }
    if (locator.vertexOf(report).isEmpty() && (position.isPresent() || problems.isEmpty())) {
      problems.add(locator.describeOffVertices(report));
    }
    known.problems().stream().filter(problem -> !problems.contains(problem)).forEach(problems::add);
    return new RobotCheck(report.name(), facts, problems);
  }

  private Pose pose(RobotReport report, Position position) {
    return new Pose(setup.instance().fleet().type(report.type()), position);
  }
}
