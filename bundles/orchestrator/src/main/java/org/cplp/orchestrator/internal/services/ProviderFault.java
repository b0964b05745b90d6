package org.cplp.orchestrator.internal.services;

import org.cplp.api.site.ServiceKind;
import org.jspecify.annotations.Nullable;

/** A provider broke its contract. The call that met it is discarded, and made again without it. */
public final class ProviderFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ServiceKind kind;

  public ProviderFault(ServiceKind kind, String what, @Nullable Throwable cause) {
    super(what, cause);
    this.kind = kind;
  }

  ServiceKind kind() {
    return kind;
  }
}
