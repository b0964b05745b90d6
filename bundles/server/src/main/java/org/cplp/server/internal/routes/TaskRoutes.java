package org.cplp.server.internal.routes;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.NameIndex;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.http.Addresses;
import org.cplp.server.internal.http.IdempotencyKey;
import org.cplp.server.internal.http.Precondition;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.http.Version;
import org.cplp.server.internal.jobs.Submission;
import org.cplp.server.internal.jobs.TaskSubmissions;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** Submitting, finding, changing and cancelling tasks. */
final class TaskRoutes {
  private static final int MAX_PAGE = 1000;
  private static final int DEFAULT_PAGE = 100;
  private static final int MAX_BATCH = 1000;
  private static final int MAX_STOPS = 100;

  private final LiveSite live;

  TaskRoutes(LiveSite live) {
    this.live = live;
  }

  void addTo(Router router) {
    router
        .on("POST", "/api/tasks", this::submit)
        .on("POST", "/api/tasks/batch", this::submitBatch)
        .on(
            "GET",
            "/api/tasks",
            this::list,
            "status",
            "agent",
            "search",
            "newestFirst",
            "after",
            "limit")
        .on(
            "GET",
            "/api/tasks/*",
            call -> withVersion(new TaskOutlook(live).describe(find(call.name()))))
        .on("PATCH", "/api/tasks/*", this::amend)
        .on("DELETE", "/api/tasks/*", this::cancel);
  }

  private Reply submit(RoutedRequest call) {
    TaskSubmissions.Accepted accepted = take(keyed(call, List.of(read(call, call.anyBody()))));
    TaskRow task = accepted.tasks().get(0);
    return Reply.json(accepted.created() > 0 ? 201 : 200, live.apiJson().task(task))
        .withHeader("Location", Addresses.of("/api/tasks", task.id()));
  }

  private Reply submitBatch(RoutedRequest call) {
    List<Node> jobs = call.anyBody().list();
    if (jobs.size() > MAX_BATCH) {
      throw new Problem(413, "a batch has at most " + MAX_BATCH + " jobs");
    }
    Set<String> ids = new HashSet<>();
    List<Submission> batch = new ArrayList<>();
    List<List<String>> warnings = new ArrayList<>();
    for (Node job : jobs) {
      int earlier = call.warnings().size();
      batch.add(read(call, job));
      warnings.add(List.copyOf(call.warnings().subList(earlier, call.warnings().size())));
      if (job.get("id").isPresent() && !ids.add(job.get("id").text())) {
        throw job.get("id").invalid("it is used twice in the batch");
      }
    }
    TaskSubmissions.Accepted accepted = take(keyed(call, batch));
    List<JsonObject> tasks = accepted.tasks().stream().map(live.apiJson()::task).toList();
    for (int i = 0; i < tasks.size(); i++) {
      if (!warnings.get(i).isEmpty()) {
        tasks.get(i).add("warnings", ApiJson.element(warnings.get(i)));
      }
    }
    return Reply.json(accepted.created() > 0 ? 201 : 200, tasks);
  }

  private Submission read(RoutedRequest call, Node node) {
    if (node.get("stops").listOrEmpty().size() > MAX_STOPS) {
      throw node.invalid("a job has at most " + MAX_STOPS + " stops");
    }
    if (node.get("id").isPresent()) {
      RoutedRequest.checkedName(node.get("id"));
    }
    if (!(live.apiJson()
            .formats()
            .readTask(node, live.apiJson().roadmap(), live.apiJson().agents(), call.checks())
        instanceof Job job)) {
      throw node.invalid("expected a job, which is an object with \"stops\"");
    }
    boolean releaseGiven = node.get("release").isPresent();
    call.checks()
        .checkTimes(
            node::place,
            releaseGiven ? job : job.withRelease(Math.floor(live.clock().getAsDouble())));
    return new Submission(job, releaseGiven);
  }

  private List<Submission> keyed(RoutedRequest call, List<Submission> batch) {
    return IdempotencyKey.of(call).map(key -> key.markAll(batch, digest(batch))).orElse(batch);
  }

  private String digest(List<Submission> batch) {
    return Digests.ofText(
        batch.stream()
            .map(own -> own.releaseGiven() + TaskBodies.asNamed(live.apiJson().body(own.job())))
            .collect(Collectors.joining()));
  }

  TaskSubmissions.Accepted take(List<Submission> batch) {
    TaskSubmissions.Outcome outcome = live.submissions().submit(batch);
    if (outcome instanceof TaskSubmissions.Accepted accepted) {
      return accepted;
    }
    if (outcome instanceof TaskSubmissions.Invalid invalid) {
      throw new InvalidInputException(invalid.cause());
    }
    if (outcome instanceof TaskSubmissions.KeyInUse) {
      throw new Problem(
          422,
          "this Idempotency-Key came before with other content; give each new request a new key");
    }
    throw outcome instanceof TaskSubmissions.Conflict conflict
        ? new Problem(409, "the id \"" + conflict.id() + "\" belongs to a task with other content")
        : new Problem(
            429,
            "the queue is at its limit of "
                + live.submissions().maxOpenTasks()
                + " unfinished tasks; try again later, or raise --max-open-tasks");
  }

  private Reply list(RoutedRequest call) {
    String status = call.query("status").textOr("");
    if (!status.isEmpty()
        && !status.equals(Tasks.UNFINISHED)
        && Stream.of(TaskState.Status.values()).noneMatch(known -> known.label().equals(status))) {
      throw call.query("status")
          .invalid("expected open, blocked, completed, cancelled or unfinished");
    }
    int agent =
        call.query("agent").isPresent()
            ? SteeringRoutes.agentNumber(live, call.query("agent").text())
            : -1;
    boolean newestFirst = call.query("newestFirst").flagOr(false);
    int after =
        call.wholeNumber("after", -1, Integer.MAX_VALUE, newestFirst ? Integer.MAX_VALUE : -1);
    String text = call.query("search").textOr("").strip();
    Tasks.Filter filter = new Tasks.Filter(status, agent, text, stationsWith(text));
    int limit = call.wholeNumber("limit", 1, MAX_PAGE, DEFAULT_PAGE);
    List<TaskRow> rows = live.read(sql -> Tasks.search(sql, filter, after, newestFirst, limit + 1));
    return Reply.json(
        200,
        ApiJson.object(
            "tasks",
            rows.stream().limit(limit).map(new TaskOutlook(live)::describe).toList(),
            "next",
            rows.size() > limit ? rows.get(limit - 1).number() : JsonNull.INSTANCE));
  }

  private List<String> stationsWith(String text) {
    String part = NameIndex.plain(text);
    return part.isEmpty()
        ? List.of()
        : live.map().roadmap().stations().keySet().stream()
            .filter(station -> NameIndex.plain(station).contains(part))
            .toList();
  }

  /**
   * A key that is left out keeps its value, and an agent of "" pins the job to none. Amendments
   * take turns, so that none comes between another's check of the version and its change.
   */
  private synchronized Reply amend(RoutedRequest call) {
    Node body = call.body("priority", "agent");
    TaskRow row = find(call.name());
    if (row.finished() < Double.POSITIVE_INFINITY) {
      throw new Problem(409, "the task is " + row.state().status().label());
    }
    checkVersion(call, row);
    Task old = live.apiJson().read(row);
    double priority = body.get("priority").numberOr(old.priority());
    String robot =
        body.get("agent")
            .textOr(
                old.agent().isPresent()
                    ? live.apiJson().agents().get(old.agent().getAsInt()).name()
                    : "");
    OptionalInt agent =
        robot.isEmpty()
            ? OptionalInt.empty()
            : OptionalInt.of(SteeringRoutes.agentNumber(live, robot));
    live.writer().awaitStored();
    if (!Problem.onConflict(() -> live.change(site -> site.amend(row.number(), priority, agent)))) {
      throw new Problem(
          409, "the task has begun: its robot has reached the first stop, or is about to");
    }
    call.audit("gave job \"" + row.id() + "\" " + settings(priority, robot));
    return withVersion(live.apiJson().task(find(call.name())));
  }

  private void checkVersion(RoutedRequest call, TaskRow row) {
    JsonObject task = live.apiJson().task(row);
    String now =
        settings(
            task.has("priority") ? task.get("priority").getAsDouble() : 0,
            task.has("agent") ? task.get("agent").getAsString() : "");
    Precondition.of(call.request())
        .require(versionOf(task), "the job has been changed since you read it, and now has " + now);
  }

  private static String settings(double priority, String robot) {
    return "the priority "
        + priority
        + " and "
        + (robot.isEmpty() ? "any robot" : "robot \"" + robot + '"');
  }

  private static Reply withVersion(JsonObject task) {
    return versionOf(task).on(Reply.json(200, task));
  }

  private static Version versionOf(JsonObject task) {
    return new Version(task.get("version").getAsString());
  }

  private Reply cancel(RoutedRequest call) {
    TaskRow row = find(call.name());
    checkVersion(call, row);
    int number = row.number();
    // A task is stored just before the site has it; an empty write waits for that.
    live.writer().awaitStored();
    OptionalDouble effective = live.change(site -> site.cancel(number));
    TaskRow task = find(call.name());
    if (task.state().status() != TaskState.Status.CANCELLED) {
      throw new Problem(
          409,
          "the task "
              + (task.state().status() == TaskState.Status.COMPLETED
                  ? "is completed"
                  : "has begun: its robot has reached the first stop, or has been released to it"));
    }
    if (effective.isPresent()) {
      call.audit("cancelled job \"" + task.id() + '"');
    }
    return Reply.json(
        200,
        ApiJson.object(
            "task",
            live.apiJson().task(task),
            "effectiveAt",
            effective.orElse(live.clock().getAsDouble())));
  }

  private TaskRow find(String id) {
    return live.read(sql -> Tasks.withId(sql, id))
        .orElseThrow(() -> new Problem(404, "there is no task \"" + id + "\""));
  }
}
