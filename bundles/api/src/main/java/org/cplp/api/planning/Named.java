package org.cplp.api.planning;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/** Gives a component the name that users choose it by: the service property {@code cplp.named}. */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Named {
  /** Declarative Services puts this before the property's name. */
  String PREFIX_ = "cplp.";

  String value();
}
