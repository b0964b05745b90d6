package org.cplp.cli.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.concurrent.Callable;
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
    if (json) {
      platform.out().println(toJson(services));
    } else {
      services.forEach(service -> platform.out().println(service.toLine()));
    }
    return ExitCode.DONE;
  }

  private static JsonArray toJson(List<ServiceInfo> services) {
    JsonArray list = new JsonArray();
    for (ServiceInfo service : services) {
      JsonObject item = new JsonObject();
      item.addProperty("kind", service.kind().label());
      item.addProperty("name", service.name());
      item.addProperty("bundle", service.bundle());
      item.addProperty("active", service.active());
      list.add(item);
    }
    return list;
  }
}
