package org.cplp.api.simulation;

import org.cplp.api.model.Plan;

/** The result of a simulation. */
public record Run(Plan plan, Summary summary) {}
