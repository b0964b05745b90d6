package org.cplp.api.io;

import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that reads another tool's map. Importers are asked in the order of their service ranking,
 * from any thread.
 */
@ConsumerType
public interface Importer {
  /** Returns whether the content is in this format. It should not judge whether it is valid. */
  boolean recognises(Source source);

  /**
   * Returns one floor of the map in metres, with whatever agents and tasks the file holds.
   *
   * @throws InvalidInputException naming the place and the cause; the file's name is added
   */
  Instance read(Source source);
}
