package org.cplp.cli.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.cplp.api.model.InvalidInputException;
import org.cplp.cli.internal.command.BenchCommand;
import org.cplp.cli.internal.command.CompletionCommand;
import org.cplp.cli.internal.command.DemoCommand;
import org.cplp.cli.internal.command.DoctorCommand;
import org.cplp.cli.internal.command.GenerateCommand;
import org.cplp.cli.internal.command.ImportCommand;
import org.cplp.cli.internal.command.InspectCommand;
import org.cplp.cli.internal.command.RunCommand;
import org.cplp.cli.internal.command.ServeCommand;
import org.cplp.cli.internal.command.ServicesCommand;
import org.cplp.cli.internal.command.ShellCommand;
import org.cplp.cli.internal.command.SizeCommand;
import org.cplp.cli.internal.command.VerifyCommand;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top-level command: it builds the others, and turns failures into messages and exit codes. */
@Command(
    name = "cplp",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    description = "Plans collision-free traffic for a fleet of robots while tasks keep arriving.")
final class CplpCommand {
  private static final Set<String> ABOUT_OTHERS = Set.of("completion", "help");

  private CplpCommand() {}

  static int execute(CommandContext cli, String[] arguments) {
    CommandLine line = new CommandLine(new CplpCommand());
    line.getCommandSpec().version("cplp " + cli.context().getBundle().getVersion());
    Map<String, Supplier<Object>> commands = commands(cli, line);
    String named = arguments.length == 0 ? "" : arguments[0];
    // Reading the options of all commands takes longer than a small run.
    boolean needsAll = !commands.containsKey(named) || ABOUT_OTHERS.contains(named);
    commands.forEach(
        (name, command) -> {
          if (needsAll || name.equals(named)) {
            line.addSubcommand(name, command.get());
          }
        });
    line.setOut(cli.out())
        .setErr(cli.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> reportUsage(cli, e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(cli, e));

    try {
      if (arguments.length == 0) {
        line.usage(cli.err());
        return ExitCode.BAD_INPUT;
      }
      int exitCode = line.execute(arguments);
      // Java's standard output keeps its failures to itself.
      if (cli.out().checkError() || System.out.checkError()) {
        cli.complain(
            "standard output did not take the whole result; check the disk or the pipe that it goes to");
        return ExitCode.FAILED;
      }
      return exitCode;
    } catch (OutOfMemoryError e) {
      cli.complain("out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
      return ExitCode.FAILED;
    } finally {
      cli.out().flush();
    }
  }

  /** The names stand only here, so that a start need not load every command to learn them. */
  private static Map<String, Supplier<Object>> commands(CommandContext cli, CommandLine line) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand(cli));
    commands.put("run", () -> new RunCommand(cli));
    commands.put("verify", () -> new VerifyCommand(cli));
    commands.put("generate", () -> new GenerateCommand(cli));
    commands.put("import", () -> new ImportCommand(cli));
    commands.put("inspect", () -> new InspectCommand(cli));
    commands.put("size", () -> new SizeCommand(cli));
    commands.put("services", () -> new ServicesCommand(cli));
    commands.put("bench", () -> new BenchCommand(cli));
    commands.put("serve", () -> new ServeCommand(cli));
    commands.put("doctor", () -> new DoctorCommand(cli));
    commands.put("shell", () -> new ShellCommand(cli));
    commands.put("completion", () -> new CompletionCommand(cli, line));
    commands.put("help", CommandLine.HelpCommand::new);
    return commands;
  }

  private static int reportUsage(CommandContext cli, CommandLine.ParameterException e) {
    cli.complain(UsageErrors.describe(e));
    return ExitCode.BAD_INPUT;
  }

  private static int report(CommandContext cli, Exception e) {
    if (e instanceof InvalidInputException || e instanceof IllegalStateException) {
      cli.complain(String.valueOf(e.getMessage()));
    } else {
      cli.complain("internal error; please report it with what follows");
      e.printStackTrace(cli.err());
    }
    return e instanceof InvalidInputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
  }
}
