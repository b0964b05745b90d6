package org.cplp.cli.internal;

import com.google.gson.Gson;
import java.util.List;
import java.util.concurrent.Callable;
import org.cplp.api.internal.Providers;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "services",
    description = "List the installed planners and strategies, and which are in use.")
final class ServicesCommand implements Callable<Integer> {
  private final Platform platform;

  @Option(names = "--json", description = "Print the list as JSON.")
  private boolean json;

  @Mixin private PlanningOptions planning = new PlanningOptions();

  ServicesCommand(Platform platform) {
    this.platform = platform;
  }

  @Override
  public Integer call() {
    Settings settings = planning.apply(platform);
    List<ServiceInfo> services = platform.service(Sites.class).services(settings);
    platform
        .out()
        .println(
            json
                ? new Gson().toJson(services.stream().map(Providers::fields).toList())
                : Providers.listing(services));
    return ExitCode.DONE;
  }
}
