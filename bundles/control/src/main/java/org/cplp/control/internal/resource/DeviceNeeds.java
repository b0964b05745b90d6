package org.cplp.control.internal.resource;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.driver.Resource;

/**
 * The doors and lifts that the fleet needs, by how strong the claim is.
 *
 * @param occupied those that a robot stands in
 * @param released those that released steps lead through
 * @param soon those that planned steps will reach
 */
public record DeviceNeeds(List<Resource> occupied, List<Resource> released, List<Resource> soon) {
  public DeviceNeeds() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
