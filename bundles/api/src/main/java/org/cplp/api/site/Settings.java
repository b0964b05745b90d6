package org.cplp.api.site;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;

/**
 * A site's immutable settings. What is left unset comes from the orchestrator's configuration, and
 * failing that from the profile.
 */
public final class Settings {
  private static final int MAX_DELAY = 3600;

  private final Profile profile;
  private final Map<ServiceKind, String> choices = new EnumMap<>(ServiceKind.class);
  private OptionalDouble lookahead = OptionalDouble.empty();
  private OptionalDouble horizon = OptionalDouble.empty();
  private OptionalInt budget = OptionalInt.empty();
  private long seed = 1;
  private boolean byPrecedence;
  private OptionalDouble delay = OptionalDouble.empty();
  private boolean following;
  private double margin;
  private double reach;
  private double releaseAhead = 2;
  private double lagTolerance = 5;
  private double stallTimeout = 60;
  private Optional<Idle> idle = Optional.empty();

  private Settings(Profile profile) {
    this.profile = profile;
  }

  public static Settings of(Profile profile) {
    return new Settings(Quantities.present("the profile", profile));
  }

  /** Sets the seconds between a call and the earliest departure it may plan; 0 is allowed. */
  public Settings withLookahead(double seconds) {
    Settings changed = copy();
    changed.lookahead = OptionalDouble.of(Quantities.seconds("lookahead", seconds));
    return changed;
  }

  /** Sets the seconds that short plans should cover. */
  public Settings withHorizon(double seconds) {
    Settings changed = copy();
    changed.horizon = OptionalDouble.of(Quantities.positive("horizon", seconds));
    return changed;
  }

  /** Sets the search steps of one call; in the paper profile, of one CCBS attempt. */
  public Settings withBudget(int steps) {
    if (steps < 1000) {
      throw new InvalidInputException("budget must be at least 1000 steps, but is " + steps);
    }
    Settings changed = copy();
    changed.budget = OptionalInt.of(steps);
    return changed;
  }

  public Settings withSeed(long value) {
    Settings changed = copy();
    changed.seed = value;
    return changed;
  }

  /**
   * Has the robots follow their plans by precedence instead of by the clock. They are then given
   * {@linkplain SiteListener#itineraryChanged itineraries}, and must {@linkplain Site#progress
   * report}.
   */
  public Settings withPrecedence() {
    Settings changed = copy();
    changed.byPrecedence = true;
    return changed;
  }

  /**
   * Runs by precedence, with simulated robots whose departures are late by this much on average.
   */
  public Settings withDelay(double seconds) {
    if (seconds > MAX_DELAY) {
      throw new InvalidInputException(
          "delay is the mean seconds by which each departure is late, and must be at most "
              + MAX_DELAY
              + ", but is "
              + seconds);
    }
    Settings changed = withPrecedence();
    changed.delay = OptionalDouble.of(Quantities.seconds("delay", seconds));
    return changed;
  }

  /**
   * Runs by precedence, and lets a robot set off into space that the robot ahead is still leaving.
   * Robots must then report {@linkplain Progress#moved how far they are}, and keep to their
   * {@linkplain Progress#limits limits}. Simulated robots do.
   */
  public Settings withFollowing() {
    Settings changed = withPrecedence();
    changed.following = true;
    return changed;
  }

  /** Sets the metres to keep between the robots' discs. */
  public Settings withMargin(double metres) {
    Settings changed = copy();
    changed.margin = metres == 0 ? 0 : Quantities.positive("a margin other than 0", metres);
    return changed;
  }

  /**
   * Sets the metres that a robot may drive off the roadmap into a station. That room is kept free.
   */
  public Settings withReach(double metres) {
    Settings changed = copy();
    changed.reach = metres == 0 ? 0 : Quantities.positive("a reach other than 0", metres);
    return changed;
  }

  /** By precedence, sets the seconds of driving released beyond the step that a robot is on. */
  public Settings withReleaseAhead(double seconds) {
    Settings changed = copy();
    changed.releaseAhead = Quantities.seconds("release-ahead", seconds);
    return changed;
  }

  /**
   * By precedence, sets the seconds that a robot may be off its plan before all are planned anew.
   */
  public Settings withLagTolerance(double seconds) {
    Settings changed = copy();
    changed.lagTolerance = Quantities.positive("lag-tolerance", seconds);
    return changed;
  }

  /**
   * By precedence, sets the seconds that a step may be overdue before its robot counts as stopped.
   */
  public Settings withStallTimeout(double seconds) {
    Settings changed = copy();
    changed.stallTimeout = Quantities.positive("stall-timeout", seconds);
    return changed;
  }

  /** Sets what robots do while they have no task. The paper profile has a rule of its own. */
  public Settings withIdle(Idle value) {
    if (profile == Profile.PAPER) {
      throw new InvalidInputException(
          "the paper profile moves idle robots by its own rule, so idle cannot be set");
    }
    Settings changed = copy();
    changed.idle = Optional.of(Quantities.present("idle", value));
    return changed;
  }

  /** Chooses a provider by name; an empty name takes the choice back. */
  public Settings withService(ServiceKind kind, String name) {
    Settings changed = copy();
    changed.choices.compute(kind, (key, old) -> name.isEmpty() ? null : name);
    return changed;
  }

  public Profile profile() {
    return profile;
  }

  public OptionalDouble lookahead() {
    return lookahead;
  }

  public OptionalDouble horizon() {
    return horizon;
  }

  public OptionalInt budget() {
    return budget;
  }

  /** If this is empty, robots park where the site has parking, and otherwise stay. */
  public Optional<Idle> idle() {
    return idle;
  }

  public long seed() {
    return seed;
  }

  public boolean isByPrecedence() {
    return byPrecedence;
  }

  public boolean isFollowing() {
    return following;
  }

  /**
   * Returns the mean seconds by which simulated robots depart late, if {@link #withDelay} set it.
   */
  public OptionalDouble delay() {
    return delay;
  }

  /** By precedence, returns whether the robots are simulated ones rather than real vehicles. */
  public boolean hasSimulatedRobots() {
    return delay.isPresent();
  }

  public double margin() {
    return margin;
  }

  public double reach() {
    return reach;
  }

  /**
   * Returns the metres that plans keep between discs: the margin, or room for two robots to reach.
   */
  public double clearance() {
    return Math.max(margin, 2 * reach);
  }

  public double releaseAhead() {
    return releaseAhead;
  }

  public double lagTolerance() {
    return lagTolerance;
  }

  public double stallTimeout() {
    return stallTimeout;
  }

  public Optional<String> service(ServiceKind kind) {
    return Optional.ofNullable(choices.get(kind));
  }

  private Settings copy() {
    Settings copy = new Settings(profile);
    copy.choices.putAll(choices);
    copy.lookahead = lookahead;
    copy.horizon = horizon;
    copy.budget = budget;
    copy.seed = seed;
    copy.idle = idle;
    copy.byPrecedence = byPrecedence;
    copy.following = following;
    copy.delay = delay;
    copy.margin = margin;
    copy.reach = reach;
    copy.releaseAhead = releaseAhead;
    copy.lagTolerance = lagTolerance;
    copy.stallTimeout = stallTimeout;
    return copy;
  }
}
