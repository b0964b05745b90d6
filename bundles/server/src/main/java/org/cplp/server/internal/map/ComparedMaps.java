package org.cplp.server.internal.map;

import java.util.List;
import org.cplp.api.model.Instance;

/**
 * The map in use and the next. A change is checked several times while the fleet comes to rest, and
 * this keeps what does not depend on the fleet.
 */
public final class ComparedMaps {
  private final MapFiles files;
  private final MapDifference difference;
  private final List<String> facilityChanges;

  /** Writes both maps' files to compare them, so it needs the memory for that. */
  public ComparedMaps(MapFiles files, Instance before, Instance after) {
    this.files = files;
    difference = new MapDifference(before, after);
    facilityChanges = FacilityComparison.describe(files, difference).toList();
  }

  public Instance after() {
    return difference.after();
  }

  MapFiles files() {
    return files;
  }

  MapDifference difference() {
    return difference;
  }

  List<String> facilityChanges() {
    return facilityChanges;
  }
}
