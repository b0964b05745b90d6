package org.cplp.cli.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.internal.MethodText;
import org.cplp.api.simulation.Summary;

/** Renders a run's summary for people and for programs. */
public final class SummaryText {
  private SummaryText() {}

  public static String json(Summary summary) {
    JsonObject json = new JsonObject();
    summary
        .figures()
        .forEach(
            (name, value) ->
                json.addProperty(name, Double.isFinite(value.doubleValue()) ? value : null));
    JsonArray setAside = new JsonArray();
    summary.setAside().forEach(setAside::add);
    json.add("setAside", setAside);
    JsonArray methods = new JsonArray();
    summary.methods().forEach(use -> methods.add(json(use)));
    json.add("methods", methods);
    return json.toString();
  }

  public static String table(Summary summary) {
    return String.format(
                Locale.ROOT,
                """
                Agents            %d, of radius %s m and speed %s m/s
                Tasks             %d of %d completed, %d blocked, %d missed deadlines
                Throughput        %.3f tasks/s, done at %.1f s, %.0f m driven
                Completion ratio  %.3f (completed over released, second half of the releases)
                Service time      mean %.2f s, p99 %.2f s, worst %.2f s
                Precomputation    %.3f s
                Planner calls     %d in %.3f s; mean %.3f ms, worst %.1f ms; %d over the lookahead of %.3f s\
                """,
                summary.agents(),
                summary.radius(),
                summary.speed(),
                summary.completed(),
                summary.tasks(),
                summary.blocked(),
                summary.missedDeadlines(),
                summary.throughput(),
                summary.makespan(),
                summary.travel(),
                summary.completionRatio(),
                summary.serviceMean(),
                summary.serviceP99(),
                summary.serviceMax(),
                summary.precomputeSeconds(),
                summary.calls(),
                summary.planningSeconds(),
                summary.callMeanMs(),
                summary.callMaxMs(),
                summary.overruns(),
                summary.lookahead())
            .replace("NaN", "-")
        + methodLines(summary.methods())
        + summary.setAside().stream()
            .map(fault -> "\nSet aside         " + fault + "; a built-in took over")
            .collect(Collectors.joining());
  }

  private static JsonObject json(Summary.MethodUse use) {
    JsonArray limits = new JsonArray();
    for (PlanningMethod.Limit limit : use.method().limits()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("feature", limit.feature());
      entry.addProperty("reason", limit.reason());
      limits.add(entry);
    }
    JsonObject json = new JsonObject();
    json.addProperty("name", use.method().name());
    json.addProperty("reason", use.method().reason());
    json.addProperty("seconds", use.seconds());
    json.add("limits", limits);
    return json;
  }

  private static String methodLines(List<Summary.MethodUse> uses) {
    StringBuilder lines = new StringBuilder();
    for (Summary.MethodUse use : uses) {
      lines.append(
          String.format(
              Locale.ROOT,
              "\nMethod            for %.0f s %s",
              use.seconds(),
              MethodText.of(use.method())));
    }
    uses.stream()
        .flatMap(use -> use.method().limits().stream())
        .distinct()
        .forEach(limit -> lines.append("\nLimited           ").append(MethodText.of(limit)));
    return lines.toString();
  }
}
