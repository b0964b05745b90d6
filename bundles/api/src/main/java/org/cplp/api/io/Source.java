package org.cplp.api.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ProviderType;

/** A file being read, already decoded. */
@ProviderType
public interface Source {
  Path path();

  /** Returns the text, with no byte-order mark. */
  String text();

  /**
   * Returns the document if the text begins as a JSON object does, and throws if that is broken.
   */
  Optional<Node> json();

  ReadOptions options();

  /** Tells the user of something that is left out or assumed. A repeated warning is shown once. */
  void warn(String message);

  /** Reads a second file with the same options, and names it in any complaint. */
  <T> T readOther(Path file, Function<Source, T> reader);

  /** Returns the radius and speed that the options give, or else 1 with a warning. */
  default Fleet fleet() {
    if (options().radius().isEmpty()) {
      warn("the file gives no robot size, so radius 1 m is assumed; set it with --radius");
    }
    return new Fleet(options().radius().orElse(1), options().speed().orElse(1));
  }

  /**
   * Returns the alternative that an option names, or the only one; otherwise lists them.
   *
   * @param plural what the alternatives are, such as "levels"
   */
  default String choose(String option, String plural, Collection<String> names) {
    Optional<String> wanted = options().text(option);
    String known = names.stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
    if (names.isEmpty()) {
      throw new InvalidInputException("it has no " + plural);
    }
    if (wanted.isPresent() && !names.contains(wanted.get())) {
      throw new InvalidInputException(
          "--" + option + " " + wanted.get() + " is not among its " + plural + ": " + known);
    }
    if (wanted.isEmpty() && names.size() > 1) {
      throw new InvalidInputException(
          "it has several " + plural + "; choose one with --" + option + ": " + known);
    }
    return wanted.orElse(names.iterator().next());
  }
}
