package org.cplp.cli.internal;

import java.util.Comparator;
import java.util.Set;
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
        known.stream()
            .filter(
                name -> distance(word, name) <= 2 || (word.length() > 3 && name.startsWith(word)))
            .min(
                Comparator.<String>comparingInt(name -> distance(word, name))
                    .thenComparing(Comparator.naturalOrder()))
            .map(name -> "Did you mean: " + command.qualifiedName() + " " + name + "? ")
            .orElse("");
    return complaint + " '" + word + "'\n" + guess + help;
  }

  /**
   * Counts a swap of neighbours as one edit. Picocli's own guesses miss that commonest of typos.
   */
  private static int distance(String one, String other) {
    int[][] edits = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[one.length()][other.length()];
  }
}
