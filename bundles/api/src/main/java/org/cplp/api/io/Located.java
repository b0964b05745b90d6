package org.cplp.api.io;

import java.util.function.Supplier;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ConsumerType;

/** A part of a file that knows where it is, so that every complaint about it names the place. */
@ConsumerType
public interface Located {
  /** Returns where it is, in words that fit before a colon. */
  String place();

  /** Returns a complaint about it, for the caller to throw. */
  default InvalidInputException invalid(String cause) {
    return new InvalidInputException(place() + ": " + cause);
  }

  /** Builds something from values already read, and puts this place on any complaint. */
  default <T> T check(Supplier<T> construction) {
    try {
      return construction.get();
    } catch (InvalidInputException e) {
      throw e.at(place());
    }
  }
}
