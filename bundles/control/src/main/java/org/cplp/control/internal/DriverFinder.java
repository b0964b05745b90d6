package org.cplp.control.internal;

import java.util.List;
import java.util.concurrent.Executor;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Site;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Picks the driver for an address. */
@Component
public final class DriverFinder implements RobotControls {
  // The lowest ranking first, as Declarative Services sorts them.
  @Reference(policy = ReferencePolicy.DYNAMIC)
  private volatile List<RobotDriver> drivers = List.of();

  @Override
  public RobotControl attach(Site site, LinkSetup setup, Executor afterStoring) {
    RobotDriver driver =
        drivers.stream()
            .filter(candidate -> candidate.handles(setup.address()))
            .reduce((lower, higher) -> higher)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "no installed driver is for the address "
                            + setup.address()
                            + "; a VDA 5050 broker's begins with mqtt:// or mqtts://"));
    return new ControlThread(
        new FleetController(site, driver.connect(setup), setup, afterStoring), setup.warnings());
  }
}
