package org.cplp.orchestrator.internal;

import org.cplp.api.site.ServiceKind;

/**
 * A bound service.
 *
 * @param id unique to one registration, so that an updated bundle starts with a clean record
 */
public record Provider(
    long id,
    ServiceKind kind,
    String name,
    String bundle,
    int ranking,
    boolean builtIn,
    Object service) {
  String describe() {
    return "the " + kind.label() + " \"" + name + "\" from " + bundle;
  }
}
