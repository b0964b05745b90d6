package org.cplp.vda5050.internal;

import java.net.URI;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.model.InvalidInputException;
import org.cplp.vda5050.internal.mqtt.BrokerAddress;
import org.cplp.vda5050.internal.mqtt.MqttTransport;
import org.cplp.vda5050.internal.mqtt.Transport;
import org.cplp.vda5050.internal.profile.DriverOptions;
import org.osgi.service.component.annotations.Component;

/** The master control's side of VDA 5050 2.0, 2.1 and 3.0. */
@Component
public final class Vda5050Driver implements RobotDriver {
  @Override
  public boolean handles(URI address) {
    return BrokerAddress.supports(address);
  }

  @Override
  public RobotLink connect(LinkSetup setup) {
    DriverOptions options = DriverOptions.of(setup.options());
    Transport transport =
        new MqttTransport(
            setup, "cplp-" + setup.siteId(), options.topics(), options.furtherTopics());
    try {
      return new Vda5050Link(setup, transport, () -> System.nanoTime() / 1e9);
    } catch (InvalidInputException e) {
      transport.close();
      throw e;
    }
  }
}
