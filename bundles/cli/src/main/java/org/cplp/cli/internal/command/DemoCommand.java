package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.options.PlanningOptions;
import org.cplp.cli.internal.options.RunOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Plan a built-in site, and write a page that replays it.")
public final class DemoCommand implements Callable<Integer> {
  private enum Scene {
    WAREHOUSE,
    HOSPITAL
  }

  private final CommandContext cli;

  @Parameters(
      arity = "0..1",
      paramLabel = "warehouse|hospital",
      description = "A warehouse (default), or a hospital with lifts, chargers and a mixed fleet.")
  private Scene scene = Scene.WAREHOUSE;

  @Mixin private RunOptions run = new RunOptions();
  @Mixin private PlanningOptions planning = new PlanningOptions();

  public DemoCommand(CommandContext cli) {
    this.cli = cli;
  }

  static Instance warehouse(Generator generator, long seed) {
    return generator.populate(
        generator.warehouse(4, 6), new Fleet(1, 1.5), new Workload(30, 200, 500, 1, 2), seed);
  }

  @Override
  public Integer call() {
    Path page = run.htmlOr(Path.of("cplp-demo.html"));
    run.checkOutputs(List.of());
    Settings settings = planning.apply(cli);
    int exitCode =
        run.run(
            cli,
            "Demo " + scene.name().toLowerCase(Locale.ROOT),
            scene == Scene.HOSPITAL
                ? cli.service(Generator.class).hospital(planning.seed())
                : warehouse(cli.service(Generator.class), planning.seed()),
            settings);
    cli.err().println("To watch the fleet, open " + page.toAbsolutePath().toUri());
    return exitCode;
  }
}
