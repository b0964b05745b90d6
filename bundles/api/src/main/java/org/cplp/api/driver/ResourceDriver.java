package org.cplp.api.driver;

import java.net.URI;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ConsumerType;

/** Service that talks to doors and lifts in some protocol. */
@ConsumerType
public interface ResourceDriver {
  /** Returns whether this driver is for the address, usually by its scheme. */
  boolean handles(URI address);

  /**
   * Begins to connect. A peer that is not there yet is no error: keep trying.
   *
   * @throws InvalidInputException if the address or an option cannot be used
   */
  ResourceLink connect(LinkSetup setup);
}
