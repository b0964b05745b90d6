package org.cplp.formats.internal.instance;

import com.google.gson.Gson;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Action;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;

/** Reads and writes what real robots are told: actions, and the details of vertices and ways. */
final class OrderDetailsJson {
  private static final Gson JSON = new Gson();

  private OrderDetailsJson() {}

  /** A type alone is an action with no parameters. */
  static Action readAction(Node action, InputWarnings warnings) {
    if (action.isText()) {
      return action.check(() -> new Action(action.text(), Action.Blocking.HARD, Map.of()));
    }
    warnings.checkKeys(action, List.of("type", "blocking", "parameters"));
    String type = action.get("type").text();
    Action.Blocking blocking = blockingOf(action);
    Map<String, Object> parameters = action.get("parameters").copyMembers();
    return action.check(() -> new Action(type, blocking, parameters));
  }

  private static Action.Blocking blockingOf(Node action) {
    String word = action.get("blocking").textOr(Action.Blocking.HARD.name());
    try {
      return Action.Blocking.valueOf(word);
    } catch (IllegalArgumentException e) {
      throw action.invalid(
          "the blocking type must be HARD, SINGLE, SOFT or NONE, but is \"" + word + "\"");
    }
  }

  static void write(Action action, JsonWriter json) throws IOException {
    json.beginObject().name("type").value(action.type());
    if (action.blocking() != Action.Blocking.HARD) {
      json.name("blocking").value(action.blocking().name());
    }
    writeUnlessEmpty("parameters", action.parameters(), json);
    json.endObject();
  }

  static OrderDetail readDetail(Node detail, ToIntFunction<Node> vertexOf, InputWarnings warnings) {
    warnings.checkKeys(detail, List.of("type", "vertices", "station", "fields", "actions"));
    String type = detail.get("type").textOr("");
    List<Integer> vertices =
        detail.get("vertices").list().stream().map(vertexOf::applyAsInt).toList();
    Map<String, Object> fields = detail.get("fields").copyMembers();
    List<Action> actions =
        detail.get("actions").listOrEmpty().stream()
            .map(action -> readAction(action, warnings))
            .toList();
    String station = detail.get("station").textOr("");
    return detail.check(() -> new OrderDetail(type, vertices, fields, actions, station));
  }

  static void writeDetails(Roadmap roadmap, JsonWriter json) throws IOException {
    if (roadmap.facilities().orderDetails().isEmpty()) {
      return;
    }
    json.name("orderDetails").beginArray();
    for (OrderDetail detail : roadmap.facilities().orderDetails()) {
      json.beginObject();
      if (!detail.type().isEmpty()) {
        json.name("type").value(detail.type());
      }
      json.name("vertices").beginArray();
      for (int vertex : detail.vertices()) {
        json.value(roadmap.name(vertex));
      }
      json.endArray();
      if (!detail.station().isEmpty()) {
        json.name("station").value(detail.station());
      }
      writeUnlessEmpty("fields", detail.fields(), json);
      if (!detail.actions().isEmpty()) {
        json.name("actions").beginArray();
        for (Action action : detail.actions()) {
          write(action, json);
        }
        json.endArray();
      }
      json.endObject();
    }
    json.endArray();
  }

  static void writeUnlessEmpty(String name, Map<String, Object> values, JsonWriter json)
      throws IOException {
    if (!values.isEmpty()) {
      JSON.toJson(JSON.toJsonTree(new TreeMap<>(values)), json.name(name));
    }
  }
}
