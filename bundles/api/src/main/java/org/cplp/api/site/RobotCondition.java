package org.cplp.api.site;

import java.util.OptionalDouble;

/**
 * What a robot's last reported waypoint does not tell.
 *
 * @param heading in radians from the x axis; empty if its next edge needs no turn
 * @param charge from 0 to 1
 * @param time when it has that charge
 */
public record RobotCondition(OptionalDouble heading, double charge, double time) {}
