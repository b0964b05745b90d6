package org.cplp.cli.internal.command;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.io.Formats;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Finding;
import org.cplp.api.simulation.Inspector;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.InputOptions;
import org.cplp.cli.internal.options.PluginOptions;
import org.cplp.cli.internal.report.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Say what a map or instance holds, and what will cause trouble.")
public final class InspectCommand implements Callable<Integer> {
  private static final int MAX_EXAMPLES = 5;

  private final CommandContext cli;

  @Parameters(paramLabel = "FILE", description = "The map or instance.")
  private Path file;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that draws the map with the findings marked.")
  private @Nullable Path htmlFile;

  @Option(
      names = "--json",
      description = "Print the result as JSON, with every vertex of each finding.")
  private boolean json;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  public InspectCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    OutputFile.check(Stream.concat(Stream.of(file), input.otherFiles()).toList(), htmlFile);
    plugins.load(cli);
    Instance instance = input.read(cli, file);
    List<Finding> findings =
        cli.service(Inspector.class).inspect(instance.roadmap(), instance.fleet());
    if (htmlFile != null) {
      OutputFile.write(
          cli,
          htmlFile,
          out ->
              cli.service(Formats.class)
                  .writeInspection(String.valueOf(file.getFileName()), instance, findings, out));
    }
    if (json) {
      printJson(instance, findings);
    } else {
      printText(instance, findings);
    }
    return ExitCode.DONE;
  }

  private void printText(Instance instance, List<Finding> findings) {
    contents(instance)
        .forEach(
            (name, value) ->
                cli.out()
                    .printf(
                        "%-14s %s%n",
                        name,
                        value instanceof Double length
                            ? String.format(Locale.ROOT, "%.3f m", length)
                            : value));
    cli.out().println(findings.isEmpty() ? "\nNothing that should cause trouble." : "");
    for (Finding finding : findings) {
      cli.out().println("- " + finding.message());
      if (!finding.vertices().isEmpty()) {
        cli.out()
            .println(
                finding.vertices().stream()
                    .limit(MAX_EXAMPLES)
                    .map(vertex -> describe(instance.roadmap(), vertex))
                    .collect(
                        Collectors.joining(
                            ", ", "  ", finding.vertices().size() > MAX_EXAMPLES ? ", ..." : "")));
      }
    }
  }

  private static String describe(Roadmap roadmap, int vertex) {
    String floor = roadmap.facilities().floorName(vertex);
    return '"' + roadmap.name(vertex) + '"' + (floor.isEmpty() ? "" : " (" + floor + ")");
  }

  private void printJson(Instance instance, List<Finding> findings) {
    Map<String, Object> result = new LinkedHashMap<>(contents(instance));
    result.put(
        "findings",
        findings.stream()
            .map(
                finding ->
                    new TreeMap<>(
                        Map.of(
                            "kind",
                            finding.kind(),
                            "message",
                            finding.message(),
                            "floors",
                            new ArrayList<>(
                                finding.vertices().stream()
                                    .map(instance.roadmap().facilities()::floorName)
                                    .filter(floor -> !floor.isEmpty())
                                    .distinct()
                                    .toList()),
                            "vertices",
                            new ArrayList<>(
                                finding.vertices().stream()
                                    .map(instance.roadmap()::name)
                                    .toList()))))
            .collect(Collectors.toCollection(ArrayList::new)));
    cli.out().println(new Gson().toJson(result));
  }

  private static Map<String, Number> contents(Instance instance) {
    Roadmap roadmap = instance.roadmap();
    Map<String, Number> contents = new LinkedHashMap<>();
    contents.put("vertices", roadmap.vertexCount());
    contents.put("edges", roadmap.edgeCount());
    contents.put(
        "oneWayEdges",
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> roadmap.reverseOf(edge) < 0)
            .count());
    contents.put(
        "speedLimited",
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> roadmap.speedLimit(edge) < POSITIVE_INFINITY)
            .count());
    contents.put("stations", roadmap.stations().size());
    Facilities facilities = roadmap.facilities();
    if (!facilities.isEmpty() || !instance.fleet().types().isEmpty()) {
      contents.put("types", instance.fleet().types().size());
      contents.put("floors", facilities.floors().size());
      contents.put("lifts", facilities.lifts().size());
      contents.put("blocks", facilities.blocks().size());
      contents.put("doors", facilities.doors().size());
      contents.put("chargers", facilities.chargers().size());
      contents.put(
          "parking",
          IntStream.range(0, roadmap.vertexCount()).filter(facilities::isParking).count());
    }
    contents.put("agents", instance.agents().size());
    contents.put("tasks", instance.tasks().size());
    contents.put("radius", instance.fleet().radius());
    contents.put("width", extent(roadmap, roadmap::x));
    contents.put("height", extent(roadmap, roadmap::y));
    DoubleSummaryStatistics lengths =
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> !roadmap.isRide(edge))
            .mapToDouble(edge -> roadmap.distance(roadmap.source(edge), roadmap.target(edge)))
            .summaryStatistics();
    if (lengths.getCount() > 0) {
      contents.put("shortestEdge", lengths.getMin());
      contents.put("longestEdge", lengths.getMax());
    }
    return contents;
  }

  private static double extent(Roadmap roadmap, IntToDoubleFunction coordinate) {
    DoubleSummaryStatistics values =
        IntStream.range(0, roadmap.vertexCount()).mapToDouble(coordinate).summaryStatistics();
    return Math.max(0, values.getMax() - values.getMin());
  }
}
