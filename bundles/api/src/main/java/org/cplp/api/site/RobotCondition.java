package org.cplp.api.site;

import java.util.OptionalDouble;
import org.cplp.api.model.Quantities;

/**
 * What a robot's last reported waypoint does not tell.
 *
 * @param heading in radians from the x axis; empty if its next edge needs no turn
 * @param charge from 0 to 1
 * @param time when it has that charge
 */
public record RobotCondition(OptionalDouble heading, double charge, double time) {
  public RobotCondition {
    Quantities.present("a robot's heading", heading)
        .ifPresent(radians -> Quantities.finite("heading", radians));
    Quantities.finite("charge", charge);
    Quantities.finite("the time of a charge", time);
  }
}
