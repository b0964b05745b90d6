package org.cplp.vda5050.internal;

import java.net.URI;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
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
    DriverOptions options = DriverOptions.of(setup.options());
    return new Vda5050Link(setup, new MqttTransport(setup, options), () -> System.nanoTime() / 1e9);
  }
}
