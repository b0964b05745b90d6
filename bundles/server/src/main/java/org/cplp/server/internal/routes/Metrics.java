package org.cplp.server.internal.routes;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.live.CallTimes;

/** The site's figures in Prometheus's text format. */
final class Metrics {
  private record Metric(String name, String type, String field, String help) {}

  private static final List<Metric> FROM_STATUS =
      List.of(
          new Metric("cplp_agents", "gauge", "agents", "Robots that are not retired."),
          new Metric("cplp_tasks_submitted_total", "counter", "tasks", "Tasks stored."),
          new Metric(
              "cplp_tasks_completed_total",
              "counter",
              "completed",
              "Tasks completed; its rate is the throughput."),
          new Metric("cplp_tasks_waiting", "gauge", "waiting", "Released tasks with no plan yet."),
          new Metric(
              "cplp_tasks_under_way",
              "gauge",
              "underWay",
              "Tasks that committed plans will complete."),
          new Metric("cplp_tasks_blocked", "gauge", "blocked", "Tasks that cannot be done now."),
          new Metric(
              "cplp_missed_deadlines_total",
              "counter",
              "missedDeadlines",
              "Tasks completed after their deadline."),
          new Metric(
              "cplp_overruns_total",
              "counter",
              "overruns",
              "Planner calls discarded, as late or for a faulty plug-in."),
          new Metric(
              "cplp_lookahead_seconds",
              "gauge",
              "lookahead",
              "The lookahead in force, on the site's clock."));

  private Metrics() {}

  static Reply reply(JsonObject status, CallTimes.Totals calls) {
    StringBuilder text = new StringBuilder();
    FROM_STATUS.forEach(
        metric ->
            head(text, metric.name(), metric.type(), metric.help())
                .append(metric.name() + " " + status.get(metric.field()) + "\n"));
    appendMethod(text, status.getAsJsonObject("method"));
    head(text, "cplp_heap_used_bytes", "gauge", "Heap in use, garbage included.")
        .append(
            "cplp_heap_used_bytes "
                + (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory())
                + "\n");
    head(text, "cplp_call_seconds", "histogram", "Wall time of planner calls.");
    for (int i = 0; i < CallTimes.BOUNDS.size(); i++) {
      double bound = CallTimes.BOUNDS.get(i);
      text.append(
          "cplp_call_seconds_bucket{le=\""
              + (Double.isFinite(bound)
                  ? BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString()
                  : "+Inf")
              + "\"} "
              + calls.atMost().get(i)
              + "\n");
    }
    text.append(
        "cplp_call_seconds_sum "
            + calls.sum()
            + "\ncplp_call_seconds_count "
            + calls.count()
            + "\n");
    return Reply.ok("text/plain;version=0.0.4", out -> out.append(text));
  }

  private static void appendMethod(StringBuilder text, JsonObject method) {
    head(text, "cplp_planning_method", "gauge", "1 for the method in use, with the reason.");
    if (!method.get("name").getAsString().isEmpty()) {
      text.append(
          "cplp_planning_method{"
              + label("name", method)
              + ","
              + label("reason", method)
              + "} 1\n");
    }
    head(
        text,
        "cplp_planning_limit",
        "gauge",
        "1 for each feature that is off or restricted, with the reason.");
    method.getAsJsonArray("limits").asList().stream()
        .distinct()
        .map(JsonElement::getAsJsonObject)
        .forEach(
            limit ->
                text.append(
                    "cplp_planning_limit{"
                        + label("feature", limit)
                        + ","
                        + label("reason", limit)
                        + "} 1\n"));
  }

  /** Plug-ins write these texts, and the format gives three characters a meaning. */
  private static String label(String name, JsonObject source) {
    String value = source.get(name).getAsString();
    return name
        + "=\""
        + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
        + "\"";
  }

  private static StringBuilder head(StringBuilder text, String name, String type, String help) {
    return text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
  }
}
