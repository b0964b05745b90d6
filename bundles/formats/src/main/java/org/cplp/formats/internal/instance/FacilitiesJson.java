package org.cplp.formats.internal.instance;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Block;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Lift;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** Reads and writes floors, chargers, parking, pass-through vertices, blocks, lifts and doors. */
record FacilitiesJson(Roadmap.Builder builder, InstanceVersion version, InputWarnings warnings) {
  void readVertex(Node node, int vertex) {
    Facilities.Builder facilities = builder.facilities();
    facilities.floor(vertex, version.secondOnly(node, "floor", warnings).textOr(""));
    if (version.secondOnly(node, "charger", warnings).flagOr(false)) {
      facilities.charger(vertex);
    }
    if (version.secondOnly(node, "parking", warnings).flagOr(false)) {
      facilities.parking(vertex);
    }
    if (version.secondOnly(node, "passThrough", warnings).flagOr(false)) {
      node.check(() -> facilities.passThrough(vertex));
    }
  }

  /**
   * @param lanes each pair of vertices that a link joins, in both orders
   */
  void readAreas(Node root, Supplier<Set<VertexPair>> lanes) {
    for (Node block : version.secondOnly(root, "blocks", warnings).listOrEmpty()) {
      warnings.checkKeys(block, List.of("id", "vertices", "links"));
      String id = block.get("id").text();
      List<Integer> vertices = vertices(block.get("vertices").listOrEmpty());
      List<VertexPair> links = links(block, lanes);
      block.check(() -> builder.facilities().block(new Block(id, vertices, links)));
    }
    for (Node lift : version.secondOnly(root, "lifts", warnings).listOrEmpty()) {
      warnings.checkKeys(lift, List.of("id", "vertices", "secondsPerFloor"));
      String id = lift.get("id").text();
      List<Integer> cabins = vertices(lift.get("vertices").list());
      double seconds = lift.get("secondsPerFloor").number();
      lift.check(() -> builder.facilities().lift(new Lift(id, cabins, seconds)));
    }
    for (Node door : version.secondOnly(root, "doors", warnings).listOrEmpty()) {
      warnings.checkKeys(door, List.of("id", "links"));
      Door read = new Door(door.get("id").text(), links(door, lanes));
      door.check(() -> builder.facilities().door(read));
    }
    List<Node> details = version.secondOnly(root, "orderDetails", warnings).listOrEmpty();
    Set<VertexPair> joined = details.isEmpty() ? Set.of() : lanes.get();
    for (Node detail : details) {
      OrderDetail read =
          OrderDetailsJson.readDetail(detail, vertex -> vertices(List.of(vertex)).get(0), warnings);
      for (int i = 1; i < read.vertices().size(); i++) {
        if (!joined.contains(new VertexPair(read.vertices().get(i - 1), read.vertices().get(i)))) {
          throw detail
              .get("vertices")
              .list()
              .get(i)
              .invalid("no link joins it to the vertex before");
        }
      }
      builder.facilities().orderDetail(read);
    }
  }

  static void writeVertex(Facilities facilities, int vertex, JsonWriter json) throws IOException {
    if (!facilities.floorName(vertex).isEmpty()) {
      json.name("floor").value(facilities.floorName(vertex));
    }
    if (facilities.isCharger(vertex)) {
      json.name("charger").value(true);
    }
    if (facilities.isParking(vertex)) {
      json.name("parking").value(true);
    }
    if (facilities.isPassThrough(vertex)) {
      json.name("passThrough").value(true);
    }
  }

  static void writeAreas(Roadmap roadmap, JsonWriter json) throws IOException {
    Facilities facilities = roadmap.facilities();
    if (!facilities.blocks().isEmpty()) {
      json.name("blocks").beginArray();
      for (Block block : facilities.blocks()) {
        writeNames(
            roadmap,
            block.vertices(),
            json.beginObject().name("id").value(block.id()).name("vertices"));
        writeLinks(roadmap, block.lanes(), json).endObject();
      }
      json.endArray();
    }
    if (!facilities.lifts().isEmpty()) {
      json.name("lifts").beginArray();
      for (Lift lift : facilities.lifts()) {
        writeNames(
            roadmap,
            lift.cabins(),
            json.beginObject().name("id").value(lift.id()).name("vertices"));
        json.name("secondsPerFloor").value(lift.secondsPerFloor()).endObject();
      }
      json.endArray();
    }
    if (!facilities.doors().isEmpty()) {
      json.name("doors").beginArray();
      for (Door door : facilities.doors()) {
        writeLinks(roadmap, door.lanes(), json.beginObject().name("id").value(door.id()))
            .endObject();
      }
      json.endArray();
    }
  }

  private static JsonWriter writeLinks(Roadmap roadmap, List<VertexPair> lanes, JsonWriter json)
      throws IOException {
    json.name("links").beginArray();
    for (VertexPair lane : lanes) {
      writeNames(roadmap, List.of(lane.one(), lane.other()), json);
    }
    return json.endArray();
  }

  private static void writeNames(Roadmap roadmap, List<Integer> vertices, JsonWriter json)
      throws IOException {
    ReportJson.writeValues(vertices.stream().map(roadmap::name).toList(), json);
  }

  private List<VertexPair> links(Node owner, Supplier<Set<VertexPair>> lanes) {
    List<VertexPair> links = new ArrayList<>();
    for (Node link : owner.get("links").listOrEmpty()) {
      List<Integer> ends = vertices(link.tuple(2, "[vertex, vertex]"));
      links.add(new VertexPair(ends.get(0), ends.get(1)));
      if (!lanes.get().contains(links.get(links.size() - 1))) {
        throw link.invalid("the graph has no link between these two vertices");
      }
    }
    return links;
  }

  private List<Integer> vertices(List<Node> names) {
    return names.stream().map(name -> Names.known(builder.vertexNamed(name.text()), name)).toList();
  }
}
