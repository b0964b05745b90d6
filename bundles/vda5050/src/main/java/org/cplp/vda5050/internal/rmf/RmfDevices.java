package org.cplp.vda5050.internal.rmf;

import java.net.URI;
import java.util.List;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.ResourceDriver;
import org.cplp.api.driver.ResourceLink;
import org.cplp.vda5050.internal.mqtt.BrokerAddress;
import org.cplp.vda5050.internal.mqtt.MqttTransport;
import org.osgi.service.component.annotations.Component;

/** Doors and lifts behind an MQTT broker, which speak Open-RMF's messages as JSON. */
@Component
public final class RmfDevices implements ResourceDriver {
  @Override
  public boolean handles(URI address) {
    return BrokerAddress.supports(address);
  }

  @Override
  public ResourceLink connect(LinkSetup setup) {
    String prefix = RmfDeviceLink.prefix(setup);
    return new RmfDeviceLink(
        setup,
        new MqttTransport(
            setup,
            "cplp-devices-" + setup.siteId(),
            List.of(prefix + "door_states", prefix + "lift_states"),
            List.of()),
        () -> System.nanoTime() / 1e9);
  }
}
