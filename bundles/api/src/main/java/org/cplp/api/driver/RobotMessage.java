package org.cplp.api.driver;

import java.time.Instant;

/**
 * One message between a driver and a robot, as it was on the wire.
 *
 * @param sent whether the driver sent it
 */
public record RobotMessage(Instant time, boolean sent, String topic, String text) {}
