package org.cplp.vda5050.internal.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.URI;
import org.cplp.api.model.InvalidInputException;
import org.junit.jupiter.api.Test;

class BrokerAddressTest {
  @Test
  void eachSchemeHasItsPortAndOnlyTlsNeedsAPlainName() {
    assertEquals(
        new BrokerAddress(false, "my_broker", 1883),
        BrokerAddress.of(URI.create("mqtt://my_broker")));
    assertEquals(
        new BrokerAddress(true, "[::1]", 8883), BrokerAddress.of(URI.create("mqtts://[::1]")));
    assertThrows(
        InvalidInputException.class, () -> BrokerAddress.of(URI.create("mqtts://my_broker:1")));
    assertThrows(
        InvalidInputException.class, () -> BrokerAddress.of(URI.create("mqtt://host/topic")));
  }
}
