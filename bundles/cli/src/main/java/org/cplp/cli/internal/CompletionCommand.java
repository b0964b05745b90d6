package org.cplp.cli.internal;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh: source <(cplp completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Platform platform;
  private final CommandLine all;

  CompletionCommand(Platform platform, CommandLine all) {
    this.platform = platform;
    this.all = all;
  }

  @Override
  public Integer call() {
    platform.out().print(AutoComplete.bash("cplp", all));
    return ExitCode.DONE;
  }
}
