package org.cplp.api.simulation;

import java.util.List;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.osgi.annotation.versioning.ProviderType;

/** Service that finds what in a roadmap will cause trouble for a fleet. */
@ProviderType
public interface Inspector {
  /** Returns at most one finding of each kind. */
  List<Finding> inspect(Roadmap roadmap, Fleet fleet);
}
