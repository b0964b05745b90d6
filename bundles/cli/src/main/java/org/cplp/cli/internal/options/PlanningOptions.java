package org.cplp.cli.internal.options;

import org.cplp.api.dispatch.Idle;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.plugins.PluginFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that become a site's settings. */
public final class PlanningOptions {
  @Option(
      names = "--profile",
      paramLabel = "paper|default",
      description = "The algorithm as published, or the improved default.")
  private Profile profile = Profile.DEFAULT;

  @Option(
      names = "--lookahead",
      paramLabel = "SECONDS",
      description =
          "Time from a call to its first departure (default: 0.25; paper: by fleet size).")
  private @Nullable Double lookahead;

  @Option(
      names = "--horizon",
      paramLabel = "SECONDS",
      description = "Length of short plans (default: whole tasks; paper: 1).")
  private @Nullable Double horizon;

  @Option(
      names = "--budget",
      paramLabel = "STEPS",
      description = "Search steps in one call; in the paper profile, in one CCBS attempt.")
  private @Nullable Integer budget;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of all random choices (default: 1).")
  private long seed = 1;

  @Option(
      names = "--priority",
      paramLabel = "NAME",
      description = "Priority scheme; 'cplp services' lists the names.")
  private String priority = "";

  @Option(
      names = "--idle",
      paramLabel = "stay|spread|park",
      description = "What idle robots do (default: park if the site has parking, else stay).")
  private @Nullable Idle idle;

  @Option(names = "--assignment", paramLabel = "NAME", description = "Assignment strategy.")
  private String assignment = "";

  @Option(
      names = "--dispatch",
      paramLabel = "NAME",
      description = "Dispatch policy: what one planner call does.")
  private String dispatch = "";

  @Option(
      names = "--guidance",
      paramLabel = "NAME",
      description = "What prices edges in dense traffic.")
  private String guidance = "";

  @Option(
      names = "--improver",
      paramLabel = "NAME",
      description = "What improves plans in dense traffic.")
  private String improver = "";

  @Option(
      names = "--charging",
      paramLabel = "NAME",
      description = "When robots charge, and how much.")
  private String charging = "";

  @Option(
      names = "--prioritized-planner",
      paramLabel = "NAME",
      description = "Planner for the prioritized pair.")
  private String prioritizedPlanner = "";

  @Option(
      names = "--short-planner",
      paramLabel = "NAME",
      description = "Planner for the other pairs.")
  private String shortPlanner = "";

  @Option(
      names = "--clearing-planner",
      paramLabel = "NAME",
      description = "Planner that takes over when those give up.")
  private String clearingPlanner = "";

  @Option(
      names = "--window-planner",
      paramLabel = "NAME",
      description = "Planner for dense traffic.")
  private String windowPlanner = "";

  @Option(names = "--precompute", paramLabel = "NAME", description = "Precomputation.")
  private String precompute = "";

  @Mixin private ExecutionOptions execution = new ExecutionOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  public long seed() {
    return seed;
  }

  /** Loads the plug-ins, and returns the settings. */
  public Settings apply(CommandContext cli) {
    plugins.load(cli);
    return settings();
  }

  /** Like {@link #apply}, and goes on following the plug-in folder. */
  public Settings applyAndWatch(CommandContext cli) {
    plugins.load(cli).ifPresent(PluginFolder::watch);
    return settings();
  }

  private Settings settings() {
    Settings settings =
        Settings.of(profile)
            .withSeed(seed)
            .withService(ServiceKind.PRIORITY, priority)
            .withService(ServiceKind.ASSIGNMENT, assignment)
            .withService(ServiceKind.DISPATCH, dispatch)
            .withService(ServiceKind.GUIDANCE, guidance)
            .withService(ServiceKind.IMPROVER, improver)
            .withService(ServiceKind.CHARGING, charging)
            .withService(ServiceKind.PRIORITIZED_PLANNER, prioritizedPlanner)
            .withService(ServiceKind.SHORT_PLANNER, shortPlanner)
            .withService(ServiceKind.CLEARING_PLANNER, clearingPlanner)
            .withService(ServiceKind.WINDOW_PLANNER, windowPlanner)
            .withService(ServiceKind.PRECOMPUTE, precompute);
    settings = lookahead == null ? settings : settings.withLookahead(lookahead);
    settings = horizon == null ? settings : settings.withHorizon(horizon);
    settings = budget == null ? settings : settings.withBudget(budget);
    settings = idle == null ? settings : settings.withIdle(idle);
    return execution.applyTo(settings);
  }

  /** Returns whether the user chose a margin. */
  public boolean hasMargin() {
    return execution.hasMargin();
  }
}
