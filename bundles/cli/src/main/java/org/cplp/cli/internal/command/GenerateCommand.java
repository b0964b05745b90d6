package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.cplp.api.io.Formats;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.report.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Write a seeded instance by the paper's recipe.", showDefaultValues = true)
public final class GenerateCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Option(names = "--agents", paramLabel = "N", description = "Number of robots.")
  private int agents = 50;

  @Option(names = "--rho", paramLabel = "N", description = "Vertices per robot.")
  private int rho = 10;

  @Option(names = "--rate", paramLabel = "R", description = "Tasks released per robot and second.")
  private double rate = 0.05;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Time over which tasks are released.")
  private double duration = 200;

  @Option(
      names = "--jobs",
      paramLabel = "SHARE",
      arity = "0..1",
      fallbackValue = "1",
      description = "Share of pickup-and-delivery jobs among the tasks, 0 to 1; alone, all.")
  private double jobShare;

  @Option(names = "--dwell", paramLabel = "SECONDS", description = "Time at each stop of a job.")
  private double dwell;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of all random choices.")
  private long seed = 1;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write, instead of standard output.")
  private @Nullable Path output;

  public GenerateCommand(CommandContext cli) {
    this.cli = cli;
  }

  /**
   * Returns how many tasks the paper's recipe releases; rounding must not make 0.05 * 10 * 200 into
   * 101.
   */
  static int taskCount(int agents, double rate, double duration) {
    return (int) Math.ceil(rate * agents * duration - 1e-9);
  }

  @Override
  public Integer call() {
    OutputFile.check(List.of(), output);
    Workload workload =
        new Workload(
            agents,
            taskCount(agents, Quantities.positive("--rate", rate), duration),
            duration,
            jobShare,
            dwell);
    Generator generator = cli.service(Generator.class);
    Roadmap roadmap =
        generator.randomRoadmap((int) Math.min(Integer.MAX_VALUE, (long) agents * rho), seed);
    Instance instance = generator.populate(roadmap, new Fleet(1, 1), workload, seed);
    OutputFile.writeOrPrint(
        cli, output, out -> cli.service(Formats.class).writeInstance(instance, out));
    return ExitCode.DONE;
  }
}
