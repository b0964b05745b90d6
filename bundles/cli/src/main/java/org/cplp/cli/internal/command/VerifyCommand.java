package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cplp.api.io.Formats;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Verifier;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.InputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Check a plan exactly, by geometry alone.")
public final class VerifyCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Parameters(index = "0", paramLabel = "INSTANCE", description = "The instance file.")
  private Path instanceFile;

  @Parameters(index = "1", paramLabel = "PLAN", description = "The plan file.")
  private Path planFile;

  @Option(
      names = "--late",
      description = "The plan is what late robots drove; those may wait on pass-through vertices.")
  private boolean late;

  @Mixin private InputOptions input = new InputOptions();

  public VerifyCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    Formats formats = cli.service(Formats.class);
    Instance instance = input.read(cli, instanceFile);
    Plan plan = formats.readPlan(planFile, instance, input.toReadOptions(cli));
    // A plan is judged by the instance's robots: it cannot pass by claiming smaller ones.
    if (plan.fleet().radius() != instance.fleet().radius()
        || plan.fleet().speed() != instance.fleet().speed()) {
      cli.warn(
          "the plan was made with --radius "
              + plan.fleet().radius()
              + " --speed "
              + plan.fleet().speed()
              + ", but is checked with radius "
              + instance.fleet().radius()
              + " and speed "
              + instance.fleet().speed()
              + "; give those options to check it as it was made");
    }
    Optional<String> violation = cli.service(Verifier.class).violation(instance, plan, late);
    long completed =
        plan.tasks().stream().filter(task -> task.status() == TaskState.Status.COMPLETED).count();
    cli.out()
        .println(
            violation
                .map(rule -> "The plan breaks a rule: " + rule + ".")
                .orElse(
                    "The plan holds: no collision, and "
                        + completed
                        + " of "
                        + plan.tasks().size()
                        + " tasks completed."));
    return violation.isPresent() ? ExitCode.FAILED : ExitCode.DONE;
  }
}
