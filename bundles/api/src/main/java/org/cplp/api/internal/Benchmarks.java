package org.cplp.api.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;
import org.osgi.annotation.versioning.ProviderType;

/** Service that runs the experiments of {@code cplp bench}. It verifies every plan. */
@ProviderType
public interface Benchmarks {
  /** The experiments. */
  enum Kind {
    PAPER,
    CAPACITY,
    SCALING,
    COMPARE,
    DELAY,
    THROUGHPUT,
    MIXED
  }

  /**
   * What the user asked for. Whatever is empty takes a default.
   *
   * @param full whether the defaults are the paper's sizes, instead of quick ones
   * @param variants each as KIND=NAME, separated by commas
   * @param instances the user's own, by name
   */
  record Request(
      List<Kind> kinds,
      boolean full,
      List<Integer> fleetSizes,
      OptionalInt seeds,
      List<String> variants,
      Map<String, Instance> instances,
      Settings settings) {}

  /** One experiment, ready to run. */
  @ProviderType
  interface Experiment {
    /** Returns the name of its table's file. */
    String name();

    /** Returns how often {@link #run} reports progress, at most. */
    int steps();

    Report.Section run(Runnable progress);
  }

  /** Hears how far {@link #sizeFleet} has come. */
  interface SizingProgress {
    /** Names the fleet, such as "3 robots". */
    void trialBegins(String fleet);

    void taskCompleted();

    /** Gives the result in one line, which begins with the fleet. */
    void trialEnded(String result);
  }

  /** Checks the request, and returns its experiments. */
  List<Experiment> prepare(Request request, Consumer<String> warnings);

  /**
   * Runs the site's tasks with fleets of several sizes, and says how many robots they need.
   *
   * @param sizes empty to go on until more robots no longer help
   */
  List<Report.Section> sizeFleet(
      Instance site,
      List<Integer> sizes,
      Settings settings,
      Consumer<String> warnings,
      SizingProgress progress);

  /** Plans for a while, so that the first measurement does not pay for compilation. */
  void warmUp();
}
