package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.InputOptions;
import org.cplp.cli.internal.options.PlanningOptions;
import org.cplp.cli.internal.report.ProgressBar;
import org.cplp.cli.internal.report.ReportFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run the paper's experiment and others; write tables and a report with plots.")
public final class BenchCommand implements Callable<Integer> {

  private static final int MAX_AGENTS = 100_000;

  private enum Preset {
    QUICK,
    FULL
  }

  private final CommandContext cli;

  @Parameters(
      paramLabel = "INSTANCE",
      description = "Your own instances, for compare, capacity, delay and throughput.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--experiment",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of paper, capacity, scaling, compare, delay, throughput, mixed (default: compare if instances or variants are given, else paper and capacity).")
  private List<Benchmarks.Kind> kinds = new ArrayList<>();

  @Option(
      names = "--preset",
      paramLabel = "quick|full",
      description = "Up to 200 agents and 3 seeds (default), or the paper's 800 and 15.")
  private Preset preset = Preset.QUICK;

  @Option(
      names = "--agents",
      split = ",",
      paramLabel = "N",
      description = "Fleet sizes, instead of the preset's.")
  private List<Integer> fleets = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Instances of each size, instead of the preset's.")
  private @Nullable Integer seeds;

  @Option(
      names = "--variant",
      paramLabel = "KIND=NAME,...",
      description = "Settings to compare; repeatable (default: every installed alternative).")
  private List<String> variants = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where to write (default: cplp-bench).")
  private Path output = Path.of("cplp-bench");

  @Mixin private PlanningOptions planning = new PlanningOptions();
  @Mixin private InputOptions input = new InputOptions();

  public BenchCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    if (Stream.concat(fleets.stream(), Stream.ofNullable(seeds))
        .anyMatch(count -> count < 1 || count > MAX_AGENTS)) {
      throw new InvalidInputException("--agents and --seeds must be between 1 and " + MAX_AGENTS);
    }
    Settings settings = planning.apply(cli);

    Benchmarks benchmarks = cli.service(Benchmarks.class);
    List<Benchmarks.Experiment> experiments =
        benchmarks.prepare(
            new Benchmarks.Request(
                kinds,
                preset == Preset.FULL,
                fleets,
                seeds == null ? OptionalInt.empty() : OptionalInt.of(seeds),
                variants,
                instances(),
                settings),
            cli::warn);
    ReportFolder folder = new ReportFolder(cli, output).prepare(files);
    benchmarks.warmUp();
    List<Report.Section> sections = new ArrayList<>();
    for (Benchmarks.Experiment experiment : experiments) {
      Report.Section section = run(experiment);
      sections.add(section);
      folder.add(experiment.name(), section);
    }
    String title =
        "CPLP benchmark: Java "
            + Runtime.version().feature()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores";
    folder.finish(new Report(title, sections));
    return ExitCode.DONE;
  }

  private Report.Section run(Benchmarks.Experiment experiment) {
    try (ProgressBar bar =
        new ProgressBar(cli.err(), experiment.steps(), "runs of " + experiment.name())) {
      return experiment.run(bar::advance);
    }
  }

  private Map<String, Instance> instances() {
    Map<String, Instance> sites = new LinkedHashMap<>();
    for (Path file : files) {
      Instance instance = input.read(cli, file);
      if (instance.agents().isEmpty()) {
        throw new InvalidInputException(file + ": it has no agents to measure");
      }
      sites.put(
          sites.containsKey(String.valueOf(file.getFileName()))
              ? file.toString()
              : String.valueOf(file.getFileName()),
          instance);
    }
    return sites;
  }
}
