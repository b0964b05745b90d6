package org.cplp.cli.internal;

import java.util.concurrent.Callable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * The main thread of the executable jar. It needs no service but the arguments, so that a missing
 * one is reported by the command that wants it instead of keeping this from starting.
 */
@Component(service = Callable.class, property = "main.thread=true")
public final class Launcher implements Callable<Integer> {
  private final BundleContext context;

  @Activate
  public Launcher(BundleContext context) {
    this.context = context;
  }

  @Override
  public Integer call() throws InvalidSyntaxException {
    String[] arguments =
        (String[])
            context.getAllServiceReferences(null, "(launcher.arguments=*)")[0].getProperty(
                "launcher.arguments");
    TemporaryFiles.claimAndClearStale(context);
    return CplpCommand.execute(new CommandContext(context), arguments);
  }
}
