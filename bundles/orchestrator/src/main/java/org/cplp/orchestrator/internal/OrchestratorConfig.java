package org.cplp.orchestrator.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** What Configuration Admin can set. A site's own settings, and the paper profile, come first. */
@ObjectClassDefinition(
    name = "CPLP orchestrator",
    description = "Defaults for all sites. A change takes effect at each site's next call.")
@interface OrchestratorConfig {
  String BY_RANKING = " Empty: the one with the highest service ranking.";

  @AttributeDefinition(required = false, description = "Name of the precomputation." + BY_RANKING)
  String precompute() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the planner for the prioritized pair." + BY_RANKING)
  String prioritized$_$planner() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the planner for the other pairs." + BY_RANKING)
  String short$_$planner() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the planner that takes over when those give up." + BY_RANKING)
  String clearing$_$planner() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the planner for dense traffic." + BY_RANKING)
  String window$_$planner() default "";

  @AttributeDefinition(required = false, description = "Name of the priority scheme." + BY_RANKING)
  String priority() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the assignment strategy." + BY_RANKING)
  String assignment() default "";

  @AttributeDefinition(required = false, description = "Name of the dispatch policy." + BY_RANKING)
  String dispatch() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the guidance for dense traffic." + BY_RANKING)
  String guidance() default "";

  @AttributeDefinition(
      required = false,
      description = "Name of the plan improver for dense traffic." + BY_RANKING)
  String improver() default "";

  @AttributeDefinition(required = false, description = "Name of the charging policy." + BY_RANKING)
  String charging() default "";

  @AttributeDefinition(
      required = false,
      description =
          "Seconds between a call and the first departure it may plan. -1: the profile's.")
  double lookahead() default -1;

  @AttributeDefinition(
      required = false,
      description = "Seconds that a short plan covers. -1: the whole task.")
  double horizon() default -1;

  @AttributeDefinition(
      required = false,
      description = "Search steps in one call, at least 1000. -1: by the size of the roadmap.")
  int budget() default -1;

  @AttributeDefinition(
      required = false,
      description = "Seconds after which a plug-in that has not answered is set aside.")
  double plugin$_$timeout() default 5;
}
