package org.cplp.api.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.RobotType;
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

  /**
   * Like {@link #choose}, but the option may also be {@value ReadOptions#ALL}, unless an
   * alternative has that name.
   */
  default List<String> chooseOneOrAll(String option, String plural, Collection<String> names) {
    if (options().text(option).filter(ReadOptions.ALL::equals).isPresent()
        && !names.isEmpty()
        && !names.contains(ReadOptions.ALL)) {
      return List.copyOf(names);
    }
    try {
      return List.of(choose(option, plural, names));
    } catch (InvalidInputException e) {
      throw names.size() > 1
          ? new InvalidInputException(
              e.getMessage() + "; or take them all with --" + option + " all", e)
          : e;
    }
  }

  /** Returns {@link #fleet} with a type for each name, all alike. One name alone needs no type. */
  default Fleet fleet(List<String> typeNames) {
    Fleet fleet = fleet();
    Map<String, RobotType> types = new LinkedHashMap<>();
    typeNames.forEach(name -> types.put(name, fleet.type("")));
    return types.size() > 1 ? new Fleet(fleet.radius(), fleet.speed(), types) : fleet;
  }
}
