package org.cplp.cli.internal.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.internal.Report;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.PlanningOptions;
import org.cplp.cli.internal.options.SiteOptions;
import org.cplp.cli.internal.report.OutputFile;
import org.cplp.cli.internal.report.ProgressBar;
import org.cplp.cli.internal.report.ReportFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Find how many robots a site needs: run its tasks with fleets of several sizes.")
public final class SizeCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Parameters(paramLabel = "FILE", description = "The map or instance.")
  private Path file;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "The fleets to try (default: from 1 up, until more robots no longer help).")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where to write (default: cplp-size).")
  private Path output = Path.of("cplp-size");

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private PlanningOptions planning = new PlanningOptions();

  public SizeCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    if (sizes.stream().anyMatch(size -> size < 1)) {
      throw new InvalidInputException("--sizes must each be at least 1");
    }
    Settings settings = planning.apply(cli);
    Instance instance = site.read(cli, file, planning.seed());
    ReportFolder folder = new ReportFolder(cli, output).prepare(site.inputs(file));
    OutputFile.check(site.inputs(file), output.resolve("sizes.csv"), output.resolve("busiest.csv"));
    List<Report.Section> sections =
        cli.service(Benchmarks.class)
            .sizeFleet(
                instance,
                sizes,
                settings,
                cli::warn,
                new Progress(cli.err(), instance.tasks().size()));
    folder.add("sizes", sections.get(0));
    folder.add("busiest", sections.get(1));
    folder.finish(new Report("Fleet size for " + file.getFileName(), sections));
    return ExitCode.DONE;
  }

  /** Shows a bar while a fleet runs, and leaves a line with its result. */
  private static final class Progress implements Benchmarks.SizingProgress {
    private final PrintWriter err;
    private final int tasks;
    private Optional<ProgressBar> bar = Optional.empty();

    Progress(PrintWriter err, int tasks) {
      this.err = err;
      this.tasks = tasks;
    }

    @Override
    public void trialBegins(String fleet) {
      bar = Optional.of(new ProgressBar(err, tasks, "tasks with " + fleet));
    }

    @Override
    public void taskCompleted() {
      bar.ifPresent(ProgressBar::advance);
    }

    @Override
    public void trialEnded(String result) {
      bar.ifPresent(ProgressBar::close);
      err.println(result);
      err.flush();
    }
  }
}
