package org.cplp.cli.internal;

import java.util.function.ToIntFunction;
import org.cplp.cli.internal.context.CommandContext;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * Takes the arguments of the executable jar, and returns its exit code. It needs no service, so
 * that a missing one is reported by the command that wants it instead of keeping this from
 * starting.
 */
@Component(
    service = {ToIntFunction.class, Runnable.class},
    property = "cplp.main=true")
public final class Launcher implements ToIntFunction<String[]>, Runnable {
  private final CommandContext cli;

  @Activate
  public Launcher(BundleContext context) {
    cli = new CommandContext(context);
  }

  @Override
  public int applyAsInt(String[] arguments) {
    try {
      return CplpCommand.execute(cli, arguments);
    } finally {
      cli.interruption().commandIsOver();
    }
  }

  /** The jar calls this as the process ends, before it stops the framework. */
  @Override
  public void run() {
    cli.interruption().processEnds();
  }
}
