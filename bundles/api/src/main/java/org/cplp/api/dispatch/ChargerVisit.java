package org.cplp.api.dispatch;

/**
 * A stay on a charger that a robot needs.
 *
 * @param charger the vertex, in the robot's layer
 * @param level the charge to leave with, from 0 to 1
 */
public record ChargerVisit(int charger, double level) {}
