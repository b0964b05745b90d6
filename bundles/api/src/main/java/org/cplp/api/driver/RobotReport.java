package org.cplp.api.driver;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cplp.api.execution.Position;

/**
 * What is known of one robot.
 *
 * @param detail why it is not ready, in words for an operator, such as "it is in manual mode"
 * @param done how many steps it has done in all, or fewer where that is not known
 * @param idle whether it certainly stands still, with no step left and none on its way to it
 * @param lastVertex the vertex that it says it last reached
 * @param type the name of its type; empty if the site has none
 * @param charge from 0 to 1
 */
public record RobotReport(
    String name,
    Condition condition,
    String detail,
    long done,
    boolean idle,
    OptionalInt lastVertex,
    Optional<Position> position,
    String type,
    OptionalDouble charge) {

  /** For a robot with no type, whose charge is not known. */
  public RobotReport(
      String name,
      Condition condition,
      String detail,
      long done,
      boolean idle,
      OptionalInt lastVertex,
      Optional<Position> position) {
    this(name, condition, detail, done, idle, lastVertex, position, "", OptionalDouble.empty());
  }

  /** Whether a robot can work and, if not, what becomes of its released steps. */
  public enum Condition {
    READY,
    /** It keeps the steps that it has, and will go on with them. */
    PAUSED,
    /** Its steps are cancelled, so that others can have the space. */
    FAULTY,
    /** It cannot be reached, and may be anywhere along its steps. */
    SILENT,
    /**
     * It can be reached, but cannot say where it is. Its steps are cancelled, and their space stays
     * reserved, since it may be anywhere along them.
     */
    LOST
  }
}
