package org.cplp.formats.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Action;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;

/** Reads the instance format, a superset of networkx's node-link files. */
public final class InstanceReader {

  private static final List<String> KEYS =
      List.of(
          "format",
          "radius",
          "speed",
          "graph",
          "agent_start",
          "agent_joins",
          "tasks",
          "types",
          "agents",
          "blocks",
          "lifts",
          "doors",
          "orderDetails");
  private static final List<String> JOB_KEYS =
      List.of("id", "release", "stops", "agent", "priority", "deadline", "after", "types", "load");
  private static final List<String> STOP_KEYS = List.of("vertex", "station", "dwell", "action");

  private InstanceReader() {}

  public static Instance read(Node root, ReadOptions options, InputWarnings warnings) {
    InstanceVersion version = InstanceVersion.of(root.get("format"));
    if (!root.get("graph").isPresent()) {
      throw root.invalid(
          root.get("agents").isMap()
              ? "this looks like a plan, not an instance"
              : "it has no \"graph\", so it is no instance, and no installed importer recognises it");
    }
    warnings.checkKeys(root, KEYS);
    double radius = positive(root.get("radius"), "radius", 1);
    double speed = positive(root.get("speed"), "speed", 1);
    Fleet fleet =
        FleetJson.read(
            options.radius().orElse(radius),
            options.speed().orElse(speed),
            version.secondOnly(root, "types", warnings),
            warnings);
    Node traits = version.secondOnly(root, "agents", warnings);
    Roadmap roadmap = RoadmapReader.read(root, fleet, version, warnings);
    warnings.checkFloors(roadmap);
    Node starts = root.get("agent_start");
    List<Agent> agents = new ArrayList<>();
    Names vertices = new Names(roadmap, List.of());
    starts
        .members()
        .forEach(
            (name, start) -> {
              int vertex = vertices.vertex(start);
              Node joins = root.get("agent_joins").get(name);
              double time = joins.numberOr(0);
              agents.add(
                  FleetJson.withTraits(
                      joins.check(() -> new Agent(name, vertex, time)),
                      traits.get(name),
                      fleet,
                      warnings));
            });
    if (root.get("agent_joins").isPresent()) {
      warnings.checkKeys(root.get("agent_joins"), starts.keys());
    }
    if (traits.isPresent()) {
      // A misspelt name would leave the robot with another size than its own.
      for (String name : traits.keys()) {
        if (!starts.get(name).isPresent()) {
          throw traits.get(name).invalid("agent_start has no robot of this name");
        }
      }
    }
    Names names = new Names(roadmap, agents);
    StopPlaces places = StopPlaces.typed(roadmap, warnings);
    List<Task> tasks = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Node node : root.get("tasks").listOrEmpty()) {
      Task task = readTask(node, names, places, version, warnings);
      warnings.checkTimes(node::place, task);
      node.check(
          () -> {
            Instance.checkTypes(fleet, agents, task);
            return task;
          });
      if (task instanceof Job job && !job.id().isEmpty() && !ids.add(job.id())) {
        throw node.invalid("the task id \"" + job.id() + "\" is used twice");
      }
      tasks.add(task);
    }
    JobOrder.of(tasks, id -> false, index -> "tasks[" + index + "]");
    return starts.check(() -> new Instance(roadmap, fleet, agents, tasks));
  }

  public static Task readTask(
      Node task, Names names, StopPlaces places, InstanceVersion version, InputWarnings warnings) {
    return task.isMap() ? readJob(task, names, places, version, warnings) : readVisit(task, places);
  }

  private static Job readJob(
      Node job, Names names, StopPlaces places, InstanceVersion version, InputWarnings warnings) {
    warnings.checkKeys(job, JOB_KEYS);
    List<Stop> stops = new ArrayList<>();
    for (Node stop : job.get("stops").list()) {
      warnings.checkKeys(stop, STOP_KEYS);
      Stop place = places.find(stop.get("vertex"), stop.get("station"));
      double dwell = stop.get("dwell").numberOr(0);
      Optional<Action> action =
          Optional.of(version.secondOnly(stop, "action", warnings))
              .filter(Node::isPresent)
              .map(given -> OrderDetailsJson.readAction(given, warnings));
      if (action.filter(own -> own.blocking() != Action.Blocking.HARD).isPresent()) {
        throw stop.get("action")
            .invalid(
                "a robot must stand still for a stop's action, so its blocking type can only be HARD");
      }
      stops.add(stop.check(() -> new Stop(place.vertex(), dwell, action, place.station())));
    }
    String id = job.get("id").textOr("");
    double release = job.get("release").numberOr(0);
    OptionalInt agent =
        job.get("agent").isPresent()
            ? OptionalInt.of(names.typedAgent(job.get("agent")))
            : OptionalInt.empty();
    double priority = job.get("priority").numberOr(0);
    double deadline = job.get("deadline").numberOr(POSITIVE_INFINITY);
    List<String> after =
        version.secondOnly(job, "after", warnings).listOrEmpty().stream().map(Node::text).toList();
    List<String> types =
        FleetJson.typeNames(version.secondOnly(job, "types", warnings), checkedLater -> {});
    Map<String, Object> load = version.secondOnly(job, "load", warnings).copyMembers();
    return job.check(
        () -> new Job(id, release, stops, agent, priority, deadline, after, types, load));
  }

  static double positive(Node node, String name, double fallback) {
    if (!node.isPresent()) {
      return fallback;
    }
    double value = node.number();
    return node.check(() -> Quantities.positive(name, value));
  }

  private static Visit readVisit(Node visit, StopPlaces places) {
    boolean hasStation = visit.isList() && visit.list().size() == 3 && visit.list().get(2).isText();
    List<Node> parts =
        visit.tuple(hasStation ? 3 : 2, "a visit [vertex, release] or a job {\"stops\": ...}");
    Stop place = places.find(parts.get(0), hasStation ? parts.get(2) : Node.root(null));
    double release = parts.get(1).number();
    return visit.check(() -> new Visit(place.vertex(), release, place.station()));
  }
}
