package org.cplp.api.model;

/** An agent is at the vertex at that time. Two in a row are a wait or one edge. */
public record Waypoint(int vertex, double time) {}
