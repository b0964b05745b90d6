package org.cplp.cli.internal;

import java.util.Set;
import org.cplp.api.internal.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Words a mistake on the command line, with what was probably meant. */
final class UsageErrors {
  private UsageErrors() {}

  static String describe(CommandLine.ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String help = "See '" + command.qualifiedName() + " --help'.";
    if (!(e instanceof CommandLine.UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return e.getMessage() + "\n" + help;
    }
    String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
    boolean isOption = word.startsWith("-");
    Set<String> known = isOption ? command.optionsMap().keySet() : command.subcommands().keySet();
    String complaint =
        isOption
            ? "unknown option"
            : known.isEmpty() ? "one argument too many:" : "unknown command";
    String guess =
        Spelling.nearest(word, known)
            .map(name -> "Did you mean: " + command.qualifiedName() + " " + name + "? ")
            .orElse("");
    return complaint + " '" + word + "'\n" + guess + help;
  }
}
