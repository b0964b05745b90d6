package org.cplp.cli.internal.options;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.cli.internal.context.CommandContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for reading an instance or a map. */
public final class InputOptions {
  @Option(
      names = "--radius",
      paramLabel = "METRES",
      description = "Radius of the robots (default: the file's, else 1).")
  private @Nullable Double radius;

  @Option(
      names = "--speed",
      paramLabel = "M/S",
      description = "Speed of the robots (default: the file's, else 1).")
  private @Nullable Double speed;

  @Option(
      names = "--level",
      paramLabel = "NAME",
      description = "The floor to read, where a map has several; or all.")
  private @Nullable String level;

  @Option(
      names = "--graph",
      paramLabel = "NAME",
      description =
          "The lane graph to read, where a map has several; or all, each for its own type of robot.")
  private @Nullable String graph;

  @Option(
      names = "--vehicle-type",
      paramLabel = "NAME",
      description = "The LIF vehicle type or openTCS vehicle to read the map for; or all.")
  private @Nullable String vehicleType;

  @Option(
      names = "--range",
      paramLabel = "METRES",
      description = "Give the robots batteries that drive this far. Needs --charge-seconds.")
  private @Nullable Double range;

  @Option(
      names = "--charge-seconds",
      paramLabel = "SECONDS",
      description = "Time to fill such a battery from empty.")
  private @Nullable Double chargeSeconds;

  @Option(
      names = "--turn-speed",
      paramLabel = "RAD/S",
      description = "How fast robots turn, where the file does not say (default: in no time).")
  private @Nullable Double turnSpeed;

  @Option(
      names = "--lift-seconds",
      paramLabel = "SECONDS",
      description = "Time that a map's lifts take from one floor to the next (default: 5).")
  private @Nullable Double liftSeconds;

  @Option(
      names = "--scale",
      paramLabel = "METRES",
      description = "Length of a unit of GraphML, or of a pixel of an Open-RMF building.")
  private @Nullable Double scale;

  @Option(
      names = "--cell",
      paramLabel = "METRES",
      description = "Distance between the cells of a grid (default: three radii).")
  private @Nullable Double cell;

  @Option(
      names = "--diagonals",
      description = "Join the cells of a grid diagonally too, cutting no corner.")
  private boolean diagonals;

  @Option(
      names = "--max-edge",
      paramLabel = "METRES",
      description =
          "Cut longer edges into equal parts, so that late robots can follow each other along them.")
  private @Nullable Double maxEdge;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "A MovingAI or Continuous-CBS scenario for the map.")
  private @Nullable Path scenario;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "The map, where the file given is a scenario.")
  private @Nullable Path map;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of files that are not Unicode, such as windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--strict",
      description = "Refuse input that gets a warning, such as a file with a key that is not read.")
  private boolean strict;

  boolean isStrict() {
    return strict;
  }

  public Stream<Path> otherFiles() {
    return Stream.concat(Stream.ofNullable(scenario), Stream.ofNullable(map));
  }

  public Instance read(CommandContext cli, Path file) {
    return read(cli, file, toReadOptions(cli));
  }

  public Instance read(CommandContext cli, Path file, ReadOptions options) {
    Formats formats = cli.service(Formats.class);
    if (scenario == null) {
      return formats.readInstance(file, options);
    }
    Instance instance = formats.readInstance(scenario, options.with(ReadOptions.MAP, file));
    if (instance.agents().isEmpty()) {
      throw new InvalidInputException(scenario + ": this is a map, not a scenario");
    }
    return instance;
  }

  public ReadOptions toReadOptions(CommandContext cli) {
    return ReadOptions.NONE
        .warningTo(cli::warn)
        .with(ReadOptions.RADIUS, radius)
        .with(ReadOptions.SPEED, speed)
        .with(ReadOptions.LEVEL, level)
        .with(ReadOptions.GRAPH, graph)
        .with(ReadOptions.VEHICLE_TYPE, vehicleType)
        .with(ReadOptions.SCALE, scale)
        .with(ReadOptions.RANGE, range)
        .with(ReadOptions.CHARGE_SECONDS, chargeSeconds)
        .with(ReadOptions.TURN_SPEED, turnSpeed)
        .with(ReadOptions.LIFT_SECONDS, liftSeconds)
        .with(ReadOptions.CELL, cell)
        .with(ReadOptions.DIAGONALS, diagonals ? "true" : null)
        .with(ReadOptions.MAX_EDGE, maxEdge)
        .with(ReadOptions.MAP, map)
        .with(ReadOptions.STRICT, strict ? "true" : null)
        .with(ReadOptions.ENCODING, encoding);
  }
}
