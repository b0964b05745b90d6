package org.cplp.vda5050.internal.profile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Roadmap;

/** Finds what the map says of a vertex or an edge, for a type of robot. */
public final class MapDetails {
  private static final OrderDetail NOTHING = new OrderDetail("", List.of(0), Map.of(), List.of());

  private record Key(String type, int from, int to) {}

  private final Map<Key, OrderDetail> byPlace = new HashMap<>();

  /** By type and station. */
  private final Map<List<String>, OrderDetail> byStation = new HashMap<>();

  public MapDetails(Roadmap roadmap) {
    for (OrderDetail detail : roadmap.facilities().orderDetails()) {
      List<Integer> way = detail.vertices();
      if (!detail.station().isEmpty()) {
        byStation.put(List.of(detail.type(), detail.station()), detail);
      } else if (way.size() <= 2) {
        byPlace.put(new Key(detail.type(), way.get(0), way.get(way.size() - 1)), detail);
      }
      for (int part = 1; way.size() > 2 && part < way.size(); part++) {
        byPlace.put(new Key(detail.type(), way.get(part - 1), way.get(part)), part(detail, part));
      }
    }
  }

  /** Returns whether a map's action of this type is done only for a job, or for the battery. */
  public static boolean isTemplate(String action) {
    return List.of("pick", "drop", "startCharging", "stopCharging").contains(action);
  }

  public OrderDetail ofStation(String type, String station) {
    return byStation.getOrDefault(
        List.of(type, station), byStation.getOrDefault(List.of("", station), NOTHING));
  }

  /** Returns the details of an edge, or of a vertex if it is given twice. */
  public OrderDetail of(String type, int from, int to) {
    return byPlace.getOrDefault(
        new Key(type, from, to), byPlace.getOrDefault(new Key("", from, to), NOTHING));
  }

  /**
   * A curve, or an edge that was cut, goes out in straight parts. An action on an edge ends with
   * it, so each part has them.
   */
  private static OrderDetail part(OrderDetail whole, int number) {
    Map<String, Object> fields = new HashMap<>(whole.fields());
    fields.remove("trajectory");
    fields.computeIfPresent("edgeId", (key, id) -> id + "~" + number);
    return new OrderDetail(
        whole.type(), whole.vertices().subList(number - 1, number + 1), fields, whole.actions());
  }
}
