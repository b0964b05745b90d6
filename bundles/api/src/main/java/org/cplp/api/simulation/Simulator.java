package org.cplp.api.simulation;

import java.util.function.DoubleSupplier;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.osgi.annotation.versioning.ProviderType;

/** Service that plans a whole instance on a simulated clock. */
@ProviderType
public interface Simulator {
  /**
   * Runs until every task is complete or no more can be. The same arguments give the same plan.
   *
   * @param until the time after which nothing more is planned; may be infinite
   * @param observer hears the run as it goes
   * @throws IllegalStateException naming the kinds of service that are missing
   */
  Run run(Instance instance, Settings settings, double until, SiteListener observer);

  /** The same, but asks for {@code until} before each event. So the observer can end the run. */
  Run run(Instance instance, Settings settings, DoubleSupplier until, SiteListener observer);
}
