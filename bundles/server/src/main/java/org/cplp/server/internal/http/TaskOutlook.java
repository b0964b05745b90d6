package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Outlook;
import org.cplp.server.internal.live.ApiJson;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.TaskRow;
import org.cplp.server.internal.store.Tasks;

/**
 * Adds to stored tasks what only the running site knows: who is on the way, when it should be done,
 * and what it waits for.
 */
final class TaskOutlook {
  private final LiveSite live;
  private final Outlook outlook;
  private final Set<String> freeTypes = new HashSet<>();
  private final String standstill;

  TaskOutlook(LiveSite live) {
    this.live = live;
    outlook = live.watch().latest();
    for (int agent = 0;
        agent < Math.min(outlook.robots().size(), live.apiJson().agents().size());
        agent++) {
      if (outlook.robots().get(agent).state() == Outlook.State.IDLE) {
        freeTypes.add(live.apiJson().agents().get(agent).type());
      }
    }
    standstill = outlook.standstill();
  }

  JsonObject describe(TaskRow row) {
    JsonObject json = live.apiJson().task(row);
    if (row.finished() < Double.POSITIVE_INFINITY) {
      return json;
    }
    Outlook.Forecast forecast = outlook.tasks().get(row.number());
    if (forecast != null) {
      json.addProperty("robot", live.apiJson().agents().get(forecast.agent()).name());
      json.add("expectedStops", ApiJson.element(forecast.stopTimes()));
      json.add(
          "expectedFinish", ApiJson.element(standstill.isEmpty() ? forecast.finish() : Double.NaN));
    }
    if (row.state().status() == TaskState.Status.OPEN
        && (forecast == null || !standstill.isEmpty())) {
      json.addProperty("waitsFor", waitsFor(live.apiJson().read(row)));
    }
    return json;
  }

  private String waitsFor(Task task) {
    if (task.release() > live.clock().getAsDouble()) {
      return "for its release, at " + Math.round(task.release()) + " s";
    }
    Optional<String> predecessor =
        task.after().isEmpty()
            ? Optional.empty()
            : live.read(
                sql ->
                    task.after().stream()
                        .filter(
                            id ->
                                Tasks.withId(sql, id)
                                    .filter(row -> row.finished() == Double.POSITIVE_INFINITY)
                                    .isPresent())
                        .findFirst());
    if (predecessor.isPresent()) {
      return "for job \"" + predecessor.get() + "\" to be completed";
    }
    if (!standstill.isEmpty()) {
      return standstill;
    }
    if (task.agent().isPresent()) {
      return "for robot \""
          + live.apiJson().agents().get(task.agent().getAsInt()).name()
          + "\" to be free";
    }
    if (freeTypes.stream()
        .noneMatch(type -> task.types().isEmpty() || task.types().contains(type))) {
      return "for a robot: no "
          + (task.types().isEmpty() ? "robot" : String.join(" or ", task.types()))
          + " is free";
    }
    return "for a robot: a busy one would be there sooner than those that are free, or its first stop is in use";
  }
}
