package org.cplp.api.model;

/**
 * A robot. Elsewhere it goes by its position in the instance's list of agents.
 *
 * @param name unique among the agents
 * @param start the vertex where it stands at time 0
 */
public record Agent(String name, int start) {}
