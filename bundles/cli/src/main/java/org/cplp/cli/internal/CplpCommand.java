package org.cplp.cli.internal;

import java.util.List;
import org.cplp.api.model.InvalidInputException;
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
  private CplpCommand() {}

  static int execute(CommandContext cli, String[] arguments) {
    CommandLine line = new CommandLine(new CplpCommand());
    line.getCommandSpec().version("cplp " + cli.context().getBundle().getVersion());
    List<Object> commands =
        List.of(
            new DemoCommand(cli),
            new RunCommand(cli),
            new VerifyCommand(cli),
            new GenerateCommand(cli),
            new ImportCommand(cli),
            new InspectCommand(cli),
            new SizeCommand(cli),
            new ServicesCommand(cli),
            new BenchCommand(cli),
            new ServeCommand(cli),
            new DoctorCommand(cli),
            new ShellCommand(cli),
            new CompletionCommand(cli, line),
            new CommandLine.HelpCommand());
    commands.forEach(line::addSubcommand);
    line.setOut(cli.out())
        .setErr(cli.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> reportUsage(cli, e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(cli, e));
    Runtime.getRuntime().addShutdownHook(new Thread(cli::printInterruptMessage));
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
      cli.setInterruptMessage("");
    }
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
