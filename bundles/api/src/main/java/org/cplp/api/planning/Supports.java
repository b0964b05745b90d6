package org.cplp.api.planning;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Declares which features of a site a provider can work with: the service property {@code
 * cplp.supports}. A site that uses any other feature skips the provider, and says so.
 *
 * <p>A provider that declares nothing is taken to support the features of version 1.0. Those are
 * {@link #CLOSURES}, {@link #MARGIN} and {@link #PRECEDENCE}.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Supports {
  /** Declarative Services puts this before the property's name. */
  String PREFIX_ = "cplp.";

  /** Some edges are closed. A site that runs by precedence closes edges round stopped robots. */
  String CLOSURES = "closures";

  /** The robots' discs are kept further apart than they need to be. */
  String MARGIN = "margin";

  /** The robots follow their plans by precedence, not by the clock. */
  String PRECEDENCE = "precedence";

  /**
   * The robots have types, and the roadmap has a {@linkplain org.cplp.api.model.Roadmap#layered
   * layer} for each.
   */
  String TYPES = "types";

  /** Some robots need time to turn. */
  String TURNING = "turning";

  /** Some robots have batteries. */
  String BATTERIES = "batteries";

  /** There is more than one floor. */
  String FLOORS = "floors";

  /** There are lifts. Two uses of one may conflict although they do not overlap in time. */
  String LIFTS = "lifts";

  /** Some places hold one robot at a time. */
  String BLOCKS = "blocks";

  /** No plan may wait at some vertices. */
  String PASS_THROUGH = "pass-through";

  String[] value();
}
