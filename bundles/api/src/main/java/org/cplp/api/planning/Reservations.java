package org.cplp.api.planning;

import org.osgi.annotation.versioning.ProviderType;

/** For each place, the open intervals in which agents make it unsafe, sorted by their start. */
@ProviderType
public interface Reservations {
  int count(int place);

  int agent(int place, int index);

  double from(int place, int index);

  double until(int place, int index);
}
