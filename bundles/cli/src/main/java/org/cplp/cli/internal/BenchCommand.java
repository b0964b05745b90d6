package org.cplp.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.Report;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.simulation.Verifier;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;
import org.cplp.cli.internal.bench.CapacityExperiment;
import org.cplp.cli.internal.bench.CompareExperiment;
import org.cplp.cli.internal.bench.DelayExperiment;
import org.cplp.cli.internal.bench.Experiment;
import org.cplp.cli.internal.bench.Lab;
import org.cplp.cli.internal.bench.PaperExperiment;
import org.cplp.cli.internal.bench.ScalingExperiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description = "Run the paper's experiment and others; write tables and a report with plots.")
final class BenchCommand implements Callable<Integer> {
  private static final List<Integer> QUICK_FLEETS = List.of(10, 25, 50, 100, 200);
  private static final List<Integer> FULL_FLEETS =
      List.of(10, 25, 50, 100, 200, 300, 400, 500, 600, 700, 800);
  private static final int MAX_AGENTS = 100_000;

  private enum Kind {
    PAPER,
    CAPACITY,
    SCALING,
    COMPARE,
    DELAY
  }

  private enum Preset {
    QUICK,
    FULL
  }

  private final Platform platform;

  @Parameters(
      paramLabel = "INSTANCE",
      description = "Your own instances, for compare, capacity and delay.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--experiment",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of paper, capacity, scaling, compare, delay (default: compare if instances or variants are given, else paper and capacity).")
  private List<Kind> kinds = new ArrayList<>();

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

  BenchCommand(Platform platform) {
    this.platform = platform;
  }

  @Override
  public Integer call() {
    if (Stream.concat(fleets.stream(), Stream.ofNullable(seeds))
        .anyMatch(count -> count < 1 || count > MAX_AGENTS)) {
      throw new InvalidInputException("--agents and --seeds must be between 1 and " + MAX_AGENTS);
    }
    Settings settings = planning.apply(platform);
    InternalFormats formats = platform.service(InternalFormats.class);
    Lab lab =
        new Lab(
            platform.service(Generator.class),
            platform.service(Simulator.class),
            platform.service(Verifier.class),
            platform.service(Sites.class),
            platform::warn);
    List<Kind> standard =
        files.isEmpty() && variants.isEmpty()
            ? List.of(Kind.PAPER, Kind.CAPACITY)
            : List.of(Kind.COMPARE);
    List<Experiment> experiments =
        (kinds.isEmpty() ? standard : kinds)
            .stream().distinct().map(kind -> experiment(kind, lab, settings)).toList();
    OutputFile.createFolder(output);
    Path page = output.resolve("report.html");
    OutputFile.check(files, page);
    lab.warmUp();
    List<Report.Section> sections = new ArrayList<>();
    for (Experiment experiment : experiments) {
      Report.Section section = run(experiment, lab);
      sections.add(section);
      OutputFile.write(
          output.resolve(experiment.name() + ".csv"),
          out -> formats.writeCsv(section.table(), out));
      platform.out().println(section.title());
      section.notes().forEach(note -> platform.out().println("  " + note));
    }
    String title =
        "CPLP benchmark: Java "
            + Runtime.version().feature()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores";
    OutputFile.write(page, out -> formats.writeReport(new Report(title, sections), out));
    platform.err().println("The report is " + page.toAbsolutePath().toUri());
    return ExitCode.DONE;
  }

  private Report.Section run(Experiment experiment, Lab lab) {
    try (ProgressBar bar =
        new ProgressBar(platform.err(), experiment.steps(), "runs of " + experiment.name())) {
      return experiment.run(lab, bar::advance);
    }
  }

  private Experiment experiment(Kind kind, Lab lab, Settings settings) {
    boolean full = preset == Preset.FULL;
    return switch (kind) {
      case PAPER ->
          new PaperExperiment(
              fleetsOr(full ? FULL_FLEETS : QUICK_FLEETS),
              Objects.requireNonNullElse(seeds, full ? 15 : 3),
              settings);
      case CAPACITY ->
          new CapacityExperiment(sites(lab, settings, full), full ? 100 : 40, settings);
      case SCALING -> new ScalingExperiment(fleetsOr(List.of(full ? 1000 : 200)).get(0), settings);
      case DELAY -> {
        if (settings.isByPrecedence()) {
          throw new InvalidInputException(
              "the delay experiment sets its own delays; leave --delay out");
        }
        yield new DelayExperiment(sites(lab, settings, full), settings);
      }
      case COMPARE ->
          new CompareExperiment(
              sites(lab, settings, full), Variants.of(lab.sites(), settings, variants));
    };
  }

  /** Returns the user's instances, or else a warehouse for each fleet size. */
  private Map<String, Instance> sites(Lab lab, Settings settings, boolean full) {
    Map<String, Instance> sites = new LinkedHashMap<>();
    for (Path file : files) {
      Instance instance = input.read(platform, file);
      if (instance.agents().isEmpty()) {
        throw new InvalidInputException(file + ": it has no agents to measure");
      }
      sites.put(
          sites.containsKey(String.valueOf(file.getFileName()))
              ? file.toString()
              : String.valueOf(file.getFileName()),
          instance);
    }
    for (int agents :
        files.isEmpty()
            ? fleetsOr(full ? List.of(20, 40, 80) : List.of(20, 40))
            : List.<Integer>of()) {
      Workload workload = new Workload(agents, 15 * agents, 1500, 1, 0);
      sites.put(
          "warehouse, " + agents + " agents",
          lab.generator()
              .populate(
                  lab.generator().warehouse(5, 8), new Fleet(1, 1), workload, settings.seed()));
    }
    return sites;
  }

  private List<Integer> fleetsOr(List<Integer> standard) {
    return fleets.isEmpty() ? standard : fleets;
  }
}
