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
@Component(service = ToIntFunction.class, property = "cplp.main=true")
public final class Launcher implements ToIntFunction<String[]> {
  private final BundleContext context;

  @Activate
  public Launcher(BundleContext context) {
    this.context = context;
  }

  @Override
  public int applyAsInt(String[] arguments) {
    return CplpCommand.execute(new CommandContext(context), arguments);
  }
}
