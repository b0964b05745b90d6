package org.cplp.vda5050.internal;

import java.net.URI;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.model.InvalidInputException;
import org.osgi.service.component.annotations.Component;

/** The master control's side of VDA 5050 2.0 and 2.1. */
@Component
public final class Vda5050Driver implements RobotDriver {
  @Override
  public boolean handles(URI address) {
    return BrokerAddress.supports(address);
  }

  @Override
  public RobotLink connect(LinkSetup setup) {
    if (!setup.instance().fleet().types().isEmpty()
        || setup.instance().roadmap().facilities().floors().size() > 1) {
      throw new InvalidInputException(
          "the VDA 5050 driver needs a site with one floor and no robot types; read one floor and one type of the map, or simulate the robots with --delay");
    }
    DriverOptions options = DriverOptions.of(setup.options());
    return new Vda5050Link(setup, new MqttTransport(setup, options), () -> System.nanoTime() / 1e9);
  }
}
