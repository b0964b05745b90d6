package org.cplp.api.site;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;

/**
 * A site's immutable settings. What is left unset comes from the orchestrator's configuration, and
 * failing that from the profile.
 */
public final class Settings {
  private final Profile profile;
  private final Map<ServiceKind, String> choices = new EnumMap<>(ServiceKind.class);
  private OptionalDouble lookahead = OptionalDouble.empty();
  private OptionalDouble horizon = OptionalDouble.empty();
  private OptionalInt budget = OptionalInt.empty();
  private long seed = 1;

  private Settings(Profile profile) {
    this.profile = profile;
  }

  public static Settings of(Profile profile) {
    return new Settings(profile);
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

  public long seed() {
    return seed;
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
    return copy;
  }
}
