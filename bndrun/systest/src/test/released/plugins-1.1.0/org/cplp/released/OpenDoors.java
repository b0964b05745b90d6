package org.cplp.released;

import java.net.URI;
import java.util.Optional;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.Resource;
import org.cplp.api.driver.ResourceDriver;
import org.cplp.api.driver.ResourceLink;
import org.osgi.service.component.annotations.Component;

@Component
public final class OpenDoors implements ResourceDriver {
  @Override
  public boolean handles(URI address) {
    return "open".equals(address.getScheme());
  }

  @Override
  public ResourceLink connect(LinkSetup setup) {
    Calls.note("devices");
    return new ResourceLink() {
      @Override
      public void poll() {}

      @Override
      public void request(Resource resource) {}

      @Override
      public boolean isReady(Resource resource) {
        return true;
      }

      @Override
      public void release(Resource resource) {}

      @Override
      public Optional<String> fault(Resource.Kind kind, String id) {
        return Optional.empty();
      }

      @Override
      public void close() {}
    };
  }
}
