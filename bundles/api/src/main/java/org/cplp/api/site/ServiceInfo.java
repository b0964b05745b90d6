package org.cplp.api.site;

import java.util.List;

/**
 * An installed provider.
 *
 * @param bundle the symbolic name of the bundle it comes from
 * @param active whether the next call will use it
 * @param fault why it is set aside; empty if it is not
 * @param lacks the features that the site uses and it does not support; if any, it is skipped
 */
public record ServiceInfo(
    ServiceKind kind,
    String name,
    String bundle,
    boolean builtIn,
    boolean active,
    String fault,
    List<String> lacks) {
  public ServiceInfo {
    lacks = List.copyOf(lacks);
  }

  /** Describes a provider that lacks nothing. */
  public ServiceInfo(
      ServiceKind kind, String name, String bundle, boolean builtIn, boolean active, String fault) {
    this(kind, name, bundle, builtIn, active, fault, List.of());
  }
}
