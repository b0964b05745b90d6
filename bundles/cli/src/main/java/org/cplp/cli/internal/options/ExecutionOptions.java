package org.cplp.cli.internal.options;

import org.cplp.api.site.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for robots that do not keep time. */
final class ExecutionOptions {
  @Option(
      names = "--delay",
      paramLabel = "SECONDS",
      description =
          "Hold up every departure by a random time with this mean, and execute by precedence.")
  private @Nullable Double delay;

  @Option(
      names = "--following",
      arity = "0..1",
      paramLabel = "true|false",
      description =
          "Let a robot set off right behind another. It must be able to stop part-way along a lane, which VDA 5050 has no order for (default: true with --delay, and otherwise false).")
  private @Nullable Boolean following;

  @Option(
      names = "--margin",
      paramLabel = "METRES",
      description =
          "Room to keep between the robots' discs (default: 0; with a broker, half a radius).")
  private @Nullable Double margin;

  @Option(
      names = "--reach",
      paramLabel = "METRES",
      description =
          "How far robots drive off a vertex into a station; that room is kept free (default: what the map leaves free, up to a radius).")
  private @Nullable Double reach;

  @Option(
      names = "--release-ahead",
      paramLabel = "SECONDS",
      description = "Driving to release beyond a robot's current move (default: 2).")
  private @Nullable Double releaseAhead;

  @Option(
      names = "--lag-tolerance",
      paramLabel = "SECONDS",
      description =
          "How far a robot may be off its planned times before the fleet is planned anew (default: 5).")
  private @Nullable Double lagTolerance;

  @Option(
      names = "--stall-timeout",
      paramLabel = "SECONDS",
      description =
          "How long a step may be overdue before its robot counts as stopped (default: 60).")
  private @Nullable Double stallTimeout;

  boolean hasMargin() {
    return margin != null;
  }

  Settings applyTo(Settings given) {
    Settings settings = delay == null ? given : given.withDelay(delay);
    if (following == null ? delay != null : following) {
      settings = settings.withFollowing();
    }
    settings = margin == null ? settings : settings.withMargin(margin);
    settings = reach == null ? settings : settings.withReach(reach);
    settings = releaseAhead == null ? settings : settings.withReleaseAhead(releaseAhead);
    settings = lagTolerance == null ? settings : settings.withLagTolerance(lagTolerance);
    return stallTimeout == null ? settings : settings.withStallTimeout(stallTimeout);
  }
}
