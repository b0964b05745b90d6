package org.cplp.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.cplp.api.model.InvalidInputException;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.PluginOptions;
import org.cplp.cli.internal.plugins.PluginFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Open a Gogo console with the cplp: commands.")
public final class ShellCommand implements Callable<Integer> {
  private static final String COMMANDS =
      "load, start, advance, submit, cancel, status, services, switch";

  private final CommandContext cli;

  @Parameters(arity = "0..1", paramLabel = "INSTANCE", description = "An instance to load.")
  private @Nullable Path file;

  @Mixin private PluginOptions plugins = new PluginOptions();

  public ShellCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() throws Exception {
    plugins.load(cli).ifPresent(PluginFolder::watch);
    boolean interactive = Boolean.getBoolean("cplp.interactive");
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    // Gogo's own shell bundle would take over standard input for every other command too.
    CommandSession session =
        cli.service(CommandProcessor.class)
            .createSession(InputStream.nullInputStream(), System.out, System.err);
    session.put("SCOPE", "cplp:*");
    if (file != null) {
      session.put("instance", file.toString());
      cli.out().println(session.execute("cplp:load $instance"));
    }
    if (interactive) {
      cli.out().println("Commands: " + COMMANDS + "; also help, lb and exit.");
    }
    cli.interruption()
        .setMessage("interrupted. The console saves no site; 'cplp serve' runs one that lasts.");
    boolean allWorked = true;
    for (String line = prompt(in, interactive);
        line != null && !line.strip().equals("exit") && !cli.interruption().hasHappened();
        line = prompt(in, interactive)) {
      allWorked &= execute(session, line);
    }
    return allWorked || interactive ? ExitCode.DONE : ExitCode.BAD_INPUT;
  }

  private @Nullable String prompt(BufferedReader in, boolean interactive) throws IOException {
    cli.out().print(interactive ? "cplp> " : "");
    cli.out().flush();
    return in.readLine();
  }

  private boolean execute(CommandSession session, String line) {
    try {
      Object result = session.execute(line);
      if (result != null) {
        cli.out().println(session.format(result, Converter.INSPECT));
      }
      return true;
    } catch (Exception e) {
      cli.complain(
          Objects.requireNonNullElse(e.getMessage(), e)
              + (e instanceof InvalidInputException
                  ? ""
                  : "; 'help cplp:NAME' describes each of " + COMMANDS));
      return false;
    }
  }
}
