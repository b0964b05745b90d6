package org.cplp.server.internal.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.Waypoint;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Closures;
import org.cplp.server.internal.tables.ItineraryTable;
import org.cplp.server.internal.tables.Maps;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** Carries what a database holds over from one map to the next, or says what stands in the way. */
public final class MapChange {
  /** Seconds between the last waypoint on the old map and the first on the new one. */
  private static final double GAP = 1e-3;

  private final Sql sql;
  private final MapFiles files;
  private final MapDifference difference;
  private final List<String> facilityChanges;
  private final Roadmap old;
  private final Instance next;
  private final List<Agents.Row> robots;
  private final List<Agent> agents;
  private final Map<Integer, Itinerary> itineraries;
  private final double time;
  private final OpenStops openStops;
  private final Set<Integer> closedBefore;
  private final CarriedClosures closures;
  private final Map<String, String> touchedJobs = new LinkedHashMap<>();
  private final Set<String> touchedRobots = new LinkedHashSet<>();
  private final List<String> obstacles = new ArrayList<>();

  public MapChange(Sql sql, ComparedMaps maps) {
    this.sql = sql;
    files = maps.files();
    difference = maps.difference();
    facilityChanges = maps.facilityChanges();
    old = difference.before().roadmap();
    next = difference.after();
    time = SiteValues.number(sql, SiteValues.TIME);
    robots = Agents.all(sql, time);
    agents = StoredSite.agents(sql, robots, time);
    itineraries = ItineraryTable.all(sql);
    openStops = new OpenStops(itineraries.values());
    closedBefore = Closures.all(sql);
    closures = new CarriedClosures(difference, closedBefore);
  }

  public MapReport report() {
    obstacles.clear();
    // What is closed may open again, so a way can be lost with the closures or without them.
    Map<Integer, Agent> places = restingPlaces();
    List<CutOff> cuts =
        new ArrayList<>(List.of(new CutOff(difference, Set.of(), Set.of(), places)));
    if (!closures.edges().isEmpty()) {
      cuts.add(new CutOff(difference, closedBefore, closures.edges(), places));
    }
    checkJobs(cuts);
    List<Agent> resting = new ArrayList<>();
    robots.forEach(robot -> checkRobot(robot).ifPresent(resting::add));
    try {
      // An instance refuses robots that overlap, share a block, or stand where none may.
      new Instance(next.roadmap(), next.fleet(), resting, List.of());
    } catch (InvalidInputException e) {
      obstacles.add("the robots could not stand where they do: " + e.getMessage());
    }
    cuts.stream().flatMap(CutOff::robots).forEach(touchedRobots::add);
    List<String> listed = new ArrayList<>();
    int[] count = {0};
    differences()
        .forEachOrdered(
            line -> {
              if (count[0]++ < MapReport.MAX_LISTED) {
                listed.add(line);
              }
            });
    if (listed.isEmpty()
        && !Digests.ofGeometry(difference.before()).equals(Digests.ofGeometry(next))) {
      listed.add("the vertices or the types are in another order, or differ by rounding");
      count[0]++;
    }
    return new MapReport(
        listed, count[0], touchedJobs, List.copyOf(touchedRobots), List.copyOf(obstacles));
  }

  /** The rare kinds come first, so that a long list of lanes does not bury them. */
  private Stream<String> differences() {
    GraphComparison graph = new GraphComparison(difference);
    return Stream.of(
            closures.changes().stream(),
            graph.lostStations(),
            graph.newStations(),
            facilityChanges.stream(),
            graph.verticesAndLanes())
        .reduce(Stream.empty(), Stream::concat);
  }

  /** Makes the change. The report must have no obstacles, and the site must be closed. */
  public void apply() {
    double since =
        robots.stream().mapToDouble(robot -> end(robot).time()).reduce(time, Math::max) + GAP;
    for (Agents.Row robot : robots) {
      Agents.place(sql, robot.number(), new Waypoint(placeAfter(end(robot).vertex()), since));
    }
    itineraries.forEach(
        (agent, own) ->
            ItineraryTable.put(
                sql,
                agent,
                new Itinerary(
                    own.done(),
                    placeAfter(own.origin()),
                    own.onFloor(),
                    stepsAfter(own.base()),
                    stopsAfter(own.horizon()),
                    own.halt(),
                    own.stopped())));
    openStops.follow(sql, next.roadmap());
    Closures.set(sql, closures.edges());
    Maps.put(
        sql,
        new Maps.Row(Maps.current(sql).number() + 1, since, Tasks.nextNumber(sql)),
        files.write(next));
    SiteValues.set(sql, SiteValues.MAP, Digests.ofGeometry(next));
    SiteValues.set(sql, SiteValues.TIME, since);
    new Transaction(sql).emit("map", ApiJson.object("number", Maps.current(sql).number()));
  }

  private void checkJobs(List<CutOff> cuts) {
    ApiJson before = new ApiJson(files.formats(), old, agents);
    ApiJson after = new ApiJson(files.formats(), next.roadmap(), agents);
    for (TaskRow row : Tasks.unfinished(sql, -1)) {
      Task was = before.read(row);
      try {
        Task task = after.read(openStops.onMap(row, next.roadmap()));
        Instance.checkTask(next.roadmap(), agents, task);
        Instance.checkTypes(next.fleet(), agents, task);
        int served = openStops.served(row);
        cuts.stream()
            .flatMap(cut -> cut.lostStop(was, task, served, row.state().agent()).stream())
            .findFirst()
            .ifPresent(stop -> touch(row, stop, "could no longer be reached"));
        for (int stop = served; stop < task.stops().size(); stop++) {
          checkStop(row, stop, was.stops().get(stop), task.stops().get(stop));
        }
      } catch (InvalidInputException e) {
        touchedJobs.put(row.id(), "it does not fit the new map (" + e.getMessage() + ")");
        obstacles.add(
            "job \""
                + row.id()
                + "\" does not fit the new map ("
                + e.getMessage()
                + "); let it finish, or cancel it");
      }
    }
  }

  private void checkStop(TaskRow row, int position, Stop was, Stop stop) {
    if (difference.vertexAfter(was.vertex()) == stop.vertex()) {
      return;
    }
    boolean hasOtherVertex = !old.name(was.vertex()).equals(next.roadmap().name(stop.vertex()));
    touch(
        row,
        stop,
        "is moved"
            + (hasOtherVertex ? " to " + MapDifference.quote(next.roadmap(), stop.vertex()) : ""));
    if (hasOtherVertex
        && itineraries.values().stream()
            .flatMap(own -> own.base().stream())
            .anyMatch(
                step -> step.isStop() && step.task() == row.number() && step.stop() == position)) {
      obstacles.add(
          "job \""
              + row.id()
              + "\" has a robot released to serve it at "
              + MapDifference.quote(old, was.vertex())
              + ", and its station is moved; let it be served");
    }
  }

  private void touch(TaskRow row, Stop stop, String effect) {
    String name = stop.placeName(next.roadmap());
    touchedJobs.merge(
        row.id(), "its stop \"" + name + "\" " + effect, (one, other) -> one + "; " + other);
  }

  /** A robot that is off the floor counts where it was last, since it may come back. */
  private Map<Integer, Agent> restingPlaces() {
    Map<Integer, Agent> places = new TreeMap<>();
    for (Agents.Row robot : robots) {
      if (robot.leaves() == Double.POSITIVE_INFINITY) {
        Itinerary own = itineraryOf(robot);
        places.put(
            robot.number(),
            new Agent(robot.name(), own.after(own.released()).origin())
                .withType(agents.get(robot.number()).type()));
      }
    }
    return places;
  }

  private Itinerary itineraryOf(Agents.Row robot) {
    return itineraries.getOrDefault(robot.number(), Itinerary.standingAt(end(robot).vertex()));
  }

  /**
   * Returns the robot where it will rest on the new map, unless it is off the floor or has no such
   * place.
   */
  private Optional<Agent> checkRobot(Agents.Row robot) {
    Agent agent = agents.get(robot.number());
    if (!agent.type().isEmpty() && !next.fleet().types().containsKey(agent.type())) {
      refuse(robot, "has the type \"" + agent.type() + "\", which the new map lacks");
      return Optional.empty();
    }
    Itinerary own = itineraryOf(robot);
    if (robot.leaves() <= time || !own.onFloor()) {
      return Optional.empty();
    }
    for (Step move : own.base().stream().filter(Step::isMove).toList()) {
      int edge = old.edgeBetween(move.source(), move.target());
      if (difference.changes(edge) || !next.fleet().equals(difference.before().fleet())) {
        refuse(robot, "is released to drive " + MapDifference.lane(old, edge) + "; let it arrive");
        return Optional.empty();
      }
    }
    for (int i = 1; i < robot.path().size(); i++) {
      int edge = old.edgeBetween(robot.path().get(i - 1).vertex(), robot.path().get(i).vertex());
      if (robot.path().get(i).time() > time && edge >= 0 && difference.changes(edge)) {
        touchedRobots.add(robot.name());
      }
    }
    int rest = own.after(own.released()).origin();
    if (difference.vertexAfter(rest) < 0) {
      refuse(
          robot,
          "stands on "
              + MapDifference.quote(old, rest)
              + ", which is moved or removed; send it elsewhere first");
      return Optional.empty();
    }
    return Optional.of(
        new Agent(robot.name(), difference.vertexAfter(rest)).withType(agent.type()));
  }

  private void refuse(Agents.Row robot, String cause) {
    touchedRobots.add(robot.name());
    obstacles.add("robot \"" + robot.name() + "\" " + cause);
  }

  /**
   * Only a robot that is off the floor can be on a vertex that is gone, and any other will do for
   * it.
   */
  private int placeAfter(int vertex) {
    return Math.max(0, next.roadmap().vertexNamed(old.name(vertex)));
  }

  private List<Step> stepsAfter(List<Step> steps) {
    return steps.stream()
        .map(
            step ->
                new Step(
                    step.kind(),
                    placeAfter(step.source()),
                    placeAfter(step.target()),
                    step.begin(),
                    step.end(),
                    step.task(),
                    step.stop()))
        .toList();
  }

  /**
   * A site withdraws every horizon as it resumes, and needs only its stops to open their jobs
   * again.
   */
  private List<Step> stopsAfter(List<Step> horizon) {
    return stepsAfter(horizon.stream().filter(Step::isStop).toList());
  }

  private static Waypoint end(Agents.Row robot) {
    return robot.path().get(robot.path().size() - 1);
  }
}
