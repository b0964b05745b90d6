package org.cplp.server.internal.live;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.RobotCondition;
import org.cplp.api.site.SiteListener;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.store.DatabaseWriter;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.AgentTraits;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Closures;
import org.cplp.server.internal.tables.ItineraryTable;
import org.cplp.server.internal.tables.Tasks;

/** Turns what a site reports into changes of the database, one checkpoint at a time. */
final class SiteRecorder implements SiteListener {
  private final DatabaseWriter writer;
  private final ApiJson apiJson;
  private final CallTimes calls;
  private final Webhooks webhooks;
  private final Consumer<String> warnings;
  private final List<Consumer<Transaction>> changes = new ArrayList<>();
  private final Map<Integer, Agent> renamed = new HashMap<>();

  SiteRecorder(
      DatabaseWriter writer,
      ApiJson apiJson,
      CallTimes calls,
      Webhooks webhooks,
      Consumer<String> warnings) {
    this.webhooks = webhooks;
    this.writer = writer;
    this.apiJson = apiJson;
    this.calls = calls;
    this.warnings = warnings;
  }

  @Override
  public void planExtended(int agent, List<Waypoint> waypoints) {
    changes.add(
        transaction -> {
          Agents.extend(transaction.sql(), apiJson.roadmap(), agent, waypoints);
          transaction.emit(
              "plan",
              ApiJson.object(
                  "agent",
                  apiJson.agents().get(agent).name(),
                  "waypoints",
                  apiJson.waypoints(waypoints)));
        });
  }

  @Override
  public void tentativePlanChanged(int agent, List<Waypoint> waypoints) {
    changes.add(
        transaction ->
            transaction.emit(
                "tentative",
                ApiJson.object(
                    "agent",
                    apiJson.agents().get(agent).name(),
                    "waypoints",
                    apiJson.waypoints(waypoints))));
  }

  @Override
  public void conditionChanged(int agent, RobotCondition condition) {
    changes.add(
        transaction -> {
          AgentTraits.setLatest(transaction.sql(), agent, condition);
          transaction.emit("condition", apiJson.condition(agent, condition));
        });
  }

  @Override
  public void itineraryChanged(int agent, Itinerary itinerary) {
    changes.add(
        transaction -> {
          ItineraryTable.put(transaction.sql(), agent, itinerary);
          transaction.emit(
              "itinerary",
              ApiJson.object(
                  "agent",
                  apiJson.agents().get(agent).name(),
                  "itinerary",
                  apiJson.itinerary(itinerary)));
        });
  }

  @Override
  public void plansWithdrawn(Map<Integer, Integer> steps, String cause) {
    List<JsonObject> agents =
        steps.entrySet().stream()
            .map(
                own ->
                    ApiJson.object(
                        "name", apiJson.agents().get(own.getKey()).name(), "steps", own.getValue()))
            .toList();
    changes.add(
        transaction ->
            transaction.emit("withdrawal", ApiJson.object("cause", cause, "agents", agents)));
  }

  @Override
  public void taskChanged(int number, TaskState state) {
    changes.add(
        transaction -> {
          Sql sql = transaction.sql();
          boolean isNews =
              !webhooks.isEmpty()
                  && state.status() != TaskState.Status.OPEN
                  && state.status() != Tasks.withNumber(sql, number).state().status();
          Tasks.update(sql, number, state);
          if (state.status() == TaskState.Status.COMPLETED) {
            Task task = apiJson.read(Tasks.withNumber(sql, number));
            Tasks.complete(sql, number, task, state.completionTime(task));
          } else if (state.status() == TaskState.Status.CANCELLED) {
            Tasks.cancel(sql, number);
          }
          JsonObject task = apiJson.task(Tasks.withNumber(sql, number));
          transaction.emit("task", task);
          if (isNews) {
            webhooks.add(sql, state.status(), task);
          }
        });
  }

  @Override
  public void taskAmended(int number, double priority, OptionalInt agent) {
    Optional<String> robot =
        agent.stream().mapToObj(own -> apiJson.agents().get(own).name()).findFirst();
    changes.add(
        transaction -> {
          Tasks.amend(transaction.sql(), number, priority, robot);
          transaction.emit("task", apiJson.task(Tasks.withNumber(transaction.sql(), number)));
        });
  }

  @Override
  public void agentJoined(int number, Agent agent) {
    apiJson.agents().add(agent);
    // Only now, so that the name never stands for no robot.
    renamed.forEach(apiJson.agents()::set);
    renamed.clear();
    changes.add(
        transaction -> {
          Agents.insert(transaction.sql(), number, agent);
          transaction.emit(
              "agent-joined",
              apiJson.agent(
                  new Agents.Row(
                      number,
                      agent.name(),
                      agent.joins(),
                      POSITIVE_INFINITY,
                      List.of(new Waypoint(agent.start(), agent.joins())))));
        });
  }

  @Override
  public void agentRetired(int agent, double leaves) {
    changes.add(
        transaction -> {
          Agents.retire(transaction.sql(), agent, leaves);
          transaction.emit(
              "agent-retired",
              ApiJson.object("name", apiJson.agents().get(agent).name(), "leaves", leaves));
        });
  }

  @Override
  public void agentRenamed(int agent, String name) {
    Agent old = apiJson.agents().get(agent);
    renamed.put(agent, old.withName(name));
    changes.add(
        transaction -> {
          Agents.rename(transaction.sql(), agent, name);
          transaction.emit("agent-renamed", ApiJson.object("name", old.name(), "newName", name));
        });
  }

  @Override
  public void plugInThrew(Throwable thrown) {
    warnings.accept(Traces.full(thrown));
  }

  @Override
  public void closedEdgesChanged(Set<Integer> edges) {
    changes.add(
        transaction -> {
          Closures.set(transaction.sql(), edges);
          transaction.emit("closures", ApiJson.object("closed", apiJson.edges(edges)));
        });
  }

  @Override
  public void notice(String message) {
    warnings.accept(message);
    changes.add(transaction -> transaction.emit("notice", ApiJson.object("message", message)));
  }

  @Override
  public void callEnded(double seconds, boolean discarded) {
    calls.add(seconds, discarded);
  }

  @Override
  public void checkpoint(double time) {
    if (!changes.isEmpty()) {
      List<Consumer<Transaction>> whole = List.copyOf(changes);
      changes.clear();
      writer.record(
          transaction -> {
            SiteValues.raise(transaction.sql(), SiteValues.TIME, time);
            whole.forEach(change -> change.accept(transaction));
          });
    }
  }
}
