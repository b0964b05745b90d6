package org.cplp.api.site;

/**
 * An installed provider.
 *
 * @param bundle the symbolic name of the bundle it comes from
 * @param active whether the next call will use it
 * @param fault why it is set aside; empty if it is not
 */
public record ServiceInfo(
    ServiceKind kind, String name, String bundle, boolean builtIn, boolean active, String fault) {
  /** Returns a line for a listing, with a star before the provider in use. */
  public String toLine() {
    return String.format(
        "%s %-20s %-14s %s%s",
        active ? "*" : " ",
        kind.label(),
        name,
        bundle,
        fault.isEmpty() ? "" : " (set aside: " + fault + ")");
  }
}
