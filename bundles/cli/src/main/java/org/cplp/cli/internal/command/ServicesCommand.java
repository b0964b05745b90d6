package org.cplp.cli.internal.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.Providers;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.PlanningOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the installed planners and strategies, and which are in use.")
public final class ServicesCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Option(names = "--json", description = "Print the list as JSON.")
  private boolean json;

  @Mixin private PlanningOptions planning = new PlanningOptions();

  public ServicesCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    Settings settings = planning.apply(cli);
    List<ServiceInfo> services = cli.service(Sites.class).services(settings);
    cli.out()
        .println(
            json
                ? cli.service(InternalFormats.class).writeServices(services)
                : Providers.listing(services));
    return ExitCode.DONE;
  }
}
