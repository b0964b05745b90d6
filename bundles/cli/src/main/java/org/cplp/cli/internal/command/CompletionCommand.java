package org.cplp.cli.internal.command;

import java.util.concurrent.Callable;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh: source <(cplp completion)")
public final class CompletionCommand implements Callable<Integer> {
  private final CommandContext cli;
  private final CommandLine all;

  public CompletionCommand(CommandContext cli, CommandLine all) {
    this.cli = cli;
    this.all = all;
  }

  @Override
  public Integer call() {
    cli.out().print(AutoComplete.bash("cplp", all));
    return ExitCode.DONE;
  }
}
