package org.cplp.control.internal.robot;

import java.util.OptionalDouble;

/**
 * A charger has ended before the robot had what its plan needs.
 *
 * @param since on the site's clock
 */
record ChargeShortfall(double charge, double since) {
  private static final double RETRY_SECONDS = 300;
  private static final double GAIN = 0.005;

  boolean isOver(OptionalDouble latest, double now) {
    return latest.orElse(0) > charge + GAIN || now >= since + RETRY_SECONDS;
  }

  String reason() {
    return "its charge stays at "
        + Math.round(100 * charge)
        + "% on the charger, which is too little for its plan; check the charger, and the range of its type";
  }
}
