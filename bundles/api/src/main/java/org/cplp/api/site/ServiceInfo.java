package org.cplp.api.site;

/**
 * An installed provider.
 *
 * @param bundle the symbolic name of the bundle it comes from
 * @param active whether the next call will use it
 * @param fault why it is set aside; empty if it is not
 */
public record ServiceInfo(
    ServiceKind kind, String name, String bundle, boolean builtIn, boolean active, String fault) {}
