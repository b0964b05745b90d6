package org.cplp.api.simulation;

import org.cplp.api.model.Fleet;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.cplp.api.model.Roadmap;

/** Service that finds what in a roadmap will cause trouble for a fleet. */
@ProviderType
public interface Inspector {
  /** Returns at most one finding of each kind. */
  List<Finding> inspect(Roadmap roadmap, Fleet fleet);
}
