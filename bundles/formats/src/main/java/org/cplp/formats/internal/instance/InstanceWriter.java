package org.cplp.formats.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;

/** Writes the instance format. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /** Other tools take a visit for a pair, so a file leaves its station out. */
  public static void write(Instance instance, JsonWriter json) throws IOException {
    write(
        instance,
        task -> task instanceof Visit visit ? new Visit(visit.vertex(), visit.release()) : task,
        json);
  }

  /** Writes the instance for our own pages, with the stations of its visits. */
  public static void writeForPage(Instance instance, JsonWriter json) throws IOException {
    write(instance, task -> task, json);
  }

  private static void write(Instance instance, UnaryOperator<Task> written, JsonWriter json)
      throws IOException {
    Roadmap roadmap = instance.roadmap();
    json.beginObject().name("format").value(InstanceVersion.neededFor(instance).label());
    json.name("radius")
        .value(instance.fleet().radius())
        .name("speed")
        .value(instance.fleet().speed());
    FleetJson.write(instance, json);
    writeGraph(roadmap, json.name("graph"));
    FacilitiesJson.writeAreas(roadmap, json);
    OrderDetailsJson.writeDetails(roadmap, json);
    json.name("agent_start").beginObject();
    for (Agent agent : instance.agents()) {
      json.name(agent.name()).value(roadmap.name(agent.start()));
    }
    json.endObject();
    if (instance.agents().stream().anyMatch(agent -> agent.joins() > 0)) {
      json.name("agent_joins").beginObject();
      for (Agent agent : instance.agents()) {
        writeUnless(json, agent.name(), agent.joins(), 0);
      }
      json.endObject();
    }
    json.name("tasks").beginArray();
    for (Task task : instance.tasks()) {
      writeTask(roadmap, instance.agents(), written.apply(task), json);
    }
    json.endArray().endObject();
  }

  public static void writeTask(Roadmap roadmap, List<Agent> agents, Task task, JsonWriter json)
      throws IOException {
    if (task instanceof Job job) {
      writeJob(roadmap, agents, job, json);
    } else {
      Stop stop = task.stops().get(0);
      json.beginArray().value(roadmap.name(stop.vertex())).value(task.release());
      if (!stop.station().isEmpty()) {
        json.value(stop.station());
      }
      json.endArray();
    }
  }

  private static void writeGraph(Roadmap roadmap, JsonWriter json) throws IOException {
    json.beginObject().name("directed").value(true).name("nodes").beginArray();
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      json.beginObject().name("id").value(roadmap.name(vertex));
      if (roadmap.isBend(vertex)) {
        json.name("bend").value(true);
      }
      FacilitiesJson.writeVertex(roadmap.facilities(), vertex, json);
      json.name("pos")
          .beginArray()
          .value(roadmap.x(vertex))
          .value(roadmap.y(vertex))
          .endArray()
          .endObject();
    }
    json.endArray().name("links").beginArray();
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      if (roadmap.isRide(edge)) {
        continue;
      }
      if (roadmap.typeLimits(edge).isEmpty()) {
        writeLink(roadmap, edge, "", roadmap.speedLimit(edge), json);
      }
      for (Map.Entry<String, Double> limit : roadmap.typeLimits(edge).entrySet()) {
        writeLink(roadmap, edge, limit.getKey(), limit.getValue(), json);
      }
    }
    json.endArray();
    if (!roadmap.mapId().isEmpty()) {
      json.name("mapId").value(roadmap.mapId());
    }
    if (!roadmap.stations().isEmpty()) {
      json.name("stations").beginObject();
      for (Map.Entry<String, Integer> station : roadmap.stations().entrySet()) {
        json.name(station.getKey()).value(roadmap.name(station.getValue()));
      }
      json.endObject();
    }
    json.endObject();
  }

  private static void writeLink(
      Roadmap roadmap, int edge, String type, double limit, JsonWriter json) throws IOException {
    json.beginObject()
        .name("source")
        .value(roadmap.name(roadmap.source(edge)))
        .name("target")
        .value(roadmap.name(roadmap.target(edge)));
    writeUnless(json, "speed", limit, POSITIVE_INFINITY);
    writeUnless(json, "cost", roadmap.costFactor(edge), 1);
    if (!type.isEmpty()) {
      json.name("types").beginArray().value(type).endArray();
    }
    json.endObject();
  }

  private static void writeJob(Roadmap roadmap, List<Agent> agents, Job job, JsonWriter json)
      throws IOException {
    json.beginObject();
    if (!job.id().isEmpty()) {
      json.name("id").value(job.id());
    }
    json.name("release").value(job.release());
    if (job.agent().isPresent()) {
      json.name("agent").value(agents.get(job.agent().getAsInt()).name());
    }
    writeUnless(json, "priority", job.priority(), 0);
    writeUnless(json, "deadline", job.deadline(), POSITIVE_INFINITY);
    if (!job.after().isEmpty()) {
      json.name("after").beginArray();
      for (String id : job.after()) {
        json.value(id);
      }
      json.endArray();
    }
    if (!job.types().isEmpty()) {
      ReportJson.writeValues(job.types(), json.name("types"));
    }
    OrderDetailsJson.writeUnlessEmpty("load", job.load(), json);
    json.name("stops").beginArray();
    for (Stop stop : job.stops()) {
      json.beginObject().name("vertex").value(roadmap.name(stop.vertex()));
      if (!stop.station().isEmpty()) {
        json.name("station").value(stop.station());
      }
      writeUnless(json, "dwell", stop.dwell(), 0);
      if (stop.action().isPresent()) {
        OrderDetailsJson.write(stop.action().get(), json.name("action"));
      }
      json.endObject();
    }
    json.endArray().endObject();
  }

  static void writeUnless(JsonWriter json, String name, double value, double standard)
      throws IOException {
    if (value != standard) {
      json.name(name).value(value);
    }
  }
}
