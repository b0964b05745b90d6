package org.cplp.orchestrator.internal.services;

import org.cplp.api.internal.Providers;
import org.cplp.api.site.ServiceInfo;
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
    return Providers.describe(info(true, ""));
  }

  ServiceInfo info(boolean active, String fault) {
    return new ServiceInfo(kind, name, bundle, builtIn, active, fault);
  }
}
