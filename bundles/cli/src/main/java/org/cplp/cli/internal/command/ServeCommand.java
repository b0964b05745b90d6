package org.cplp.cli.internal.command;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cplp.api.dispatch.Timing;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.simulation.Generator;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.AccessOptions;
import org.cplp.cli.internal.options.BrokerOptions;
import org.cplp.cli.internal.options.PlanningOptions;
import org.cplp.cli.internal.options.SiteOptions;
import org.cplp.cli.internal.plugins.ServeBundles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Run the live service, with simulated robots or a broker's; with no instance, the demo warehouse.")
public final class ServeCommand implements Callable<Integer> {

  private static final double DEMO_RATE = 0.3;

  private final CommandContext cli;

  @Parameters(
      arity = "0..1",
      paramLabel = "INSTANCE",
      description = "An instance, or a map in any format that import reads.")
  private @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Port to listen on (default: 8080; 0 picks a free one).")
  private int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Address to listen on (default: 127.0.0.1). Any but loopback needs a token.")
  private String bind = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Folder of the database (default: cplp-data). Started again on it, the service carries on.")
  private Path data = Path.of("cplp-data");

  @Option(
      names = "--time-scale",
      paramLabel = "K",
      description = "Run the site's clock K times faster.")
  private double timeScale = 1;

  @Option(
      names = "--retain",
      paramLabel = "SECONDS",
      description =
          "How long finished work is kept, on the site's clock (default: 604800, a week).")
  private double retention = 7 * 86_400;

  @Option(
      names = "--max-open-tasks",
      paramLabel = "N",
      description = "Unfinished tasks beyond which submissions get 429 (default: 100000).")
  private int maxOpenTasks = 100_000;

  @Option(
      names = "--accept-map-change",
      description = "If the map has changed, carry the data folder's jobs and history over to it.")
  private boolean acceptsMapChange;

  @Option(
      names = "--restore",
      paramLabel = "FILE",
      description = "Fill a new data folder from this backup. The fleet begins stopped.")
  private @Nullable Path backup;

  @Option(
      names = "--webhook",
      paramLabel = "URL",
      description =
          "An address to tell of each job that is completed, cancelled or blocked; repeatable.")
  private List<URI> webhooks = new ArrayList<>();

  @Mixin private AccessOptions access = new AccessOptions();

  @Mixin private BrokerOptions broker = new BrokerOptions();
  @Mixin private PlanningOptions planning = new PlanningOptions();
  @Mixin private SiteOptions site = new SiteOptions();

  public ServeCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    Settings settings = planning.applyAndWatch(cli);
    if (broker.isGiven() && (file == null || timeScale != 1 || settings.delay().isPresent())) {
      throw new InvalidInputException(
          "--broker needs the robots' map, and takes neither --time-scale nor --delay");
    }
    LiveService.Options options =
        new LiveService.Options(
            data,
            Quantities.positive("--time-scale", timeScale),
            Quantities.seconds("--retain", retention),
            (int) Quantities.positive("--max-open-tasks", maxOpenTasks),
            file == null ? DEMO_RATE : 0,
            access.read(),
            site.isStrict(),
            broker.robots(settings),
            webhooks,
            site.mapOptions(cli),
            acceptsMapChange,
            Optional.ofNullable(backup),
            site.timeZone());
    int freePort = checkAddress(!options.access().tokens().isEmpty());
    if (settings.lookahead().isEmpty() && settings.profile() == Profile.DEFAULT) {
      settings = settings.withLookahead(Timing.USUAL.lookahead() * timeScale);
    }
    Instance instance = readInstance();
    if (broker.isGiven()) {
      settings =
          settings
              .withPrecedence()
              .withMargin(
                  planning.hasMargin()
                      ? settings.margin()
                      : LiveService.Robots.usualMargin(instance.fleet()));
    }
    cli.dateMessages(options.zone());
    ServeBundles.start(cli.context(), bind, freePort);
    LiveService.Running running =
        cli.service(LiveService.class).start(instance, settings, options, cli::warn, cli::complain);
    cli.dateMessages(options.zone(), running::time);
    cli.interruption().closeFirst(running::close);
    cli.interruption()
        .setMessage(
            "stopping. Every task that was acknowledged is stored; run the same command to carry on.");

    cli.out()
        .println(
            "Serving on http://"
                + (bind.contains(":") ? "[" + bind + "]" : bind)
                + ":"
                + freePort
                + "/ with data in "
                + data
                + "; Ctrl-C stops it.");
    return awaitFailure(running);
  }

  /** Only a signal ends the service otherwise. */
  private int awaitFailure(LiveService.Running running) {
    // The threads of the web server and of the broker's client are as vital as our own.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> {
          if (error instanceof OutOfMemoryError) {
            running.fail(error);
          } else {
            cli.warn("the thread " + thread.getName() + " has ended: " + Traces.full(error));
          }
        });
    cli.complain(running.failure().toCompletableFuture().join());
    return ExitCode.FAILED;
  }

  private Instance readInstance() {
    if (file == null) {
      return DemoCommand.warehouse(cli.service(Generator.class), planning.seed())
          .withTasks(List.of());
    }
    return broker.isGiven()
        ? site.read(cli, file, planning.seed())
        : site.readToRun(cli, file, planning.seed());
  }

  /** Returns the port. Jetty would only log a failure to bind, so it is tried here first. */
  private int checkAddress(boolean hasToken) {
    try {
      InetAddress address = InetAddress.getByName(bind);
      if (!address.isLoopbackAddress() && !hasToken) {
        throw new InvalidInputException(
            "--bind "
                + bind
                + " is open to other machines, and needs a token: set "
                + AccessOptions.TOKEN_VARIABLE
                + " or give --token-file");
      }
      if (port < 0 || port > 0xFFFF) {
        throw new InvalidInputException("--port must be from 0 to 65535, but is " + port);
      }
      try (ServerSocket socket = new ServerSocket(port, 1, address)) {
        return socket.getLocalPort();
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot listen on "
              + bind
              + " port "
              + port
              + ": "
              + e.getMessage()
              + "; choose another --port or --bind",
          e);
    }
  }
}
