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

  String[] value();
}
