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

  static int execute(Platform platform, String[] arguments) {
    CommandLine line = new CommandLine(new CplpCommand());
    line.getCommandSpec().version("cplp " + platform.context().getBundle().getVersion());
    List<Object> commands =
        List.of(
            new DemoCommand(platform),
            new RunCommand(platform),
            new VerifyCommand(platform),
            new GenerateCommand(platform),
            new ImportCommand(platform),
            new InspectCommand(platform),
            new ServicesCommand(platform),
            new BenchCommand(platform),
            new ServeCommand(platform),
            new ShellCommand(platform),
            new CompletionCommand(platform, line),
            new CommandLine.HelpCommand());
    commands.forEach(line::addSubcommand);
    line.setOut(platform.out())
        .setErr(platform.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, given) -> reportUsage(platform, e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(platform, e));
    Runtime.getRuntime().addShutdownHook(new Thread(platform::sayPartingWords));
    try {
      if (arguments.length == 0) {
        line.usage(platform.err());
        return ExitCode.BAD_INPUT;
      }
      int exitCode = line.execute(arguments);
      // Java's standard output keeps its failures to itself.
      if (platform.out().checkError() || System.out.checkError()) {
        platform.complain(
            "standard output did not take the whole result; check the disk or the pipe that it goes to");
        return ExitCode.FAILED;
      }
      return exitCode;
    } catch (OutOfMemoryError e) {
      platform.complain("out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
      return ExitCode.FAILED;
    } finally {
      platform.out().flush();
      platform.setPartingWords("");
    }
  }

  private static int reportUsage(Platform platform, CommandLine.ParameterException e) {
    platform.complain(UsageErrors.describe(e));
    return ExitCode.BAD_INPUT;
  }

  private static int report(Platform platform, Exception e) {
    if (e instanceof InvalidInputException || e instanceof IllegalStateException) {
      platform.complain(String.valueOf(e.getMessage()));
    } else {
      platform.complain("internal error; please report it with what follows");
      e.printStackTrace(platform.err());
    }
    return e instanceof InvalidInputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
  }
}
