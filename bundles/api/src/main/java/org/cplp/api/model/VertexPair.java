package org.cplp.api.model;

/** The two ends of a lane, in either order. */
public record VertexPair(int one, int other) {}
