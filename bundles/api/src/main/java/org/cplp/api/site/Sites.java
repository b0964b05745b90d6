package org.cplp.api.site;

import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.osgi.annotation.versioning.ProviderType;

/** The service through which an application embeds the planner. Safe for any thread. */
@ProviderType
public interface Sites {
  /**
   * Opens a site at time 0, prepares its roadmap and submits the instance's tasks in order. Sites
   * are independent of each other.
   *
   * @throws InvalidInputException if the settings name an unknown provider, or the roadmap is
   *     beyond the precomputation's limits
   */
  Site open(Instance instance, Settings settings);

  /**
   * Opens a site where an earlier one left off. The instance gives the roadmap and every agent that
   * has ever joined; its tasks are not used.
   */
  Site resume(Instance instance, Settings settings, Snapshot snapshot);

  /** Lists the installed providers, and which of them a site with these settings would use. */
  List<ServiceInfo> services(Settings settings);
}
