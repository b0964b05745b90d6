package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.options.PlanningOptions;
import org.cplp.cli.internal.options.RunOptions;
import org.cplp.cli.internal.options.SiteOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Plan an instance on a simulated clock.")
public final class RunCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Parameters(
      paramLabel = "INSTANCE",
      description = "An instance, or a map in any format that import reads.")
  private Path file;

  @Mixin private RunOptions run = new RunOptions();
  @Mixin private PlanningOptions planning = new PlanningOptions();
  @Mixin private SiteOptions site = new SiteOptions();

  public RunCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    run.checkOutputs(site.inputs(file));
    Settings settings = planning.apply(cli);
    Instance instance = site.readToRun(cli, file, planning.seed());
    return run.run(cli, String.valueOf(file.getFileName()), instance, settings);
  }
}
