package org.cplp.api.driver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ProviderType;

/** A site's robots, as an operator sees and steers them. Safe for any thread. */
@ProviderType
public interface RobotControl extends AutoCloseable {
  /** What an operator can do to a robot. */
  enum Command {
    /** It stops where it is, and keeps its steps. */
    PAUSE,
    /** It drops its steps, and gets no others until it is resumed. */
    STOP,
    /**
     * Ends a pause or a stop, tries again what it has failed at, or brings it back from retirement.
     */
    RESUME,
    /** It is silent or lost, and known to be off the floor: others may use its space. */
    FREE,
    /** The stop that it stands at has been served by hand. It goes back to work from there. */
    DONE
  }

  /**
   * One robot.
   *
   * @param reason why it gets no work; empty if it does
   * @param itinerary empty until it has been placed on the roadmap
   * @param awaited the door or lift that it stands waiting for
   * @param charge from 0 to 1, as it last reported
   */
  record RobotStatus(
      String name,
      String reason,
      Optional<Position> position,
      Optional<Itinerary> itinerary,
      Optional<Resource> awaited,
      OptionalDouble charge) {
    /** For a robot that waits for no device, and whose charge is not known. */
    public RobotStatus(
        String name, String reason, Optional<Position> position, Optional<Itinerary> itinerary) {
      this(name, reason, position, itinerary, Optional.empty(), OptionalDouble.empty());
    }
  }

  /** Lists the site's robots, and those that have been heard of but not placed. */
  List<RobotStatus> robots();

  /**
   * Gives a command; throws an {@link InvalidInputException} that says why if it cannot be taken.
   */
  void command(String robot, Command command);

  /**
   * Pauses every robot where it is, also those that are heard later, and sends none a step. It
   * returns once the driver has been told, and stores nothing.
   *
   * @return the robots that were out of work already, which {@link #resumeAll} will not set going
   */
  Set<String> pauseAll();

  /** Ends {@link #pauseAll}. A robot that was paused on its own stays so. */
  void resumeAll();

  /** Returns what has lately happened that an operator should look into, oldest first. */
  List<String> incidents();

  /** Completes if steering cannot go on, as when memory has run out. Commands are still sent. */
  CompletionStage<Throwable> failure();

  /** Returns the latest messages to and from the robot, oldest first, if its driver keeps any. */
  List<RobotMessage> messages(String robot);

  /** Returns why no robot can be reached, if that is so. */
  Optional<String> fault();

  @Override
  void close();
}
