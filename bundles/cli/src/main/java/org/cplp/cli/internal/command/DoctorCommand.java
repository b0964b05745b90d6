package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotCheck;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.BrokerOptions;
import org.cplp.cli.internal.options.PluginOptions;
import org.cplp.cli.internal.options.SiteOptions;
import org.cplp.cli.internal.plugins.ServeBundles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the robots at a broker, and what would keep each from getting work. Moves nothing.")
public final class DoctorCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Parameters(paramLabel = "FILE", description = "The map or instance that you would serve.")
  private Path file;

  @Option(
      names = "--listen",
      paramLabel = "SECONDS",
      description = "How long to wait for the robots' answers (default: 12).")
  private double seconds = 12;

  @Option(
      names = "--margin",
      paramLabel = "METRES",
      description = "Room between the discs (default: half a radius).")
  private @Nullable Double margin;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Mixin private BrokerOptions broker = new BrokerOptions();
  @Mixin private SiteOptions site = new SiteOptions();

  public DoctorCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() throws InterruptedException {
    if (!broker.isGiven()) {
      throw new InvalidInputException(
          "give the robots' address with --broker, such as mqtt://localhost:1883");
    }
    plugins.load(cli);
    Instance instance = site.read(cli, file, 1);
    Settings settings =
        Settings.of(Profile.DEFAULT)
            .withPrecedence()
            .withMargin(margin == null ? LiveService.Robots.usualMargin(instance.fleet()) : margin);
    LiveService.Robots robots = broker.robots(settings).orElseThrow();
    // An id of its own, since a broker would otherwise drop the service that is running.
    String siteId = "doctor" + UUID.randomUUID().toString().substring(0, 8);
    ServeBundles.startDrivers(cli.context());
    long start = System.nanoTime();
    List<RobotCheck> checks =
        cli.service(RobotControls.class)
            .examine(
                new LinkSetup(
                    robots.address(),
                    robots.options(),
                    instance,
                    settings,
                    siteId,
                    () -> (System.nanoTime() - start) / 1e9,
                    cli::warn),
                seconds);
    checks.forEach(this::print);
    long ready = checks.stream().filter(check -> check.problems().isEmpty()).count();
    cli.out()
        .println(
            checks.isEmpty()
                ? "No robot was heard. Check the topics (--driver-option interface=NAME), and what this user may read."
                : ready + " of " + checks.size() + " robots are ready for work.");
    return ready > 0 && ready == checks.size() ? ExitCode.DONE : ExitCode.INCOMPLETE;
  }

  private void print(RobotCheck check) {
    line(check.name() + (check.problems().isEmpty() ? ": ready" : ": not ready"));
    check
        .facts()
        .forEach((what, fact) -> line(String.format(Locale.ROOT, "  %-10s %s", what, fact)));
    check.problems().forEach(problem -> line("  problem    " + problem));
  }

  /** A robot's words must not steer the terminal. */
  private void line(String text) {
    cli.out().println(text.replaceAll("\\p{C}", "?"));
  }
}
