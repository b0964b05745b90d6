package org.cplp.importers.internal.lif;

import org.cplp.api.io.Importer;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The VDMA Layout Interchange Format. */
@Component
@ServiceRanking(-10)
public final class LifImporter implements Importer {
  @Override
  public boolean recognises(Source source) {
    return source
        .json()
        .filter(root -> root.get("layouts").isPresent() && !root.get("graph").isPresent())
        .isPresent();
  }

  @Override
  public Instance read(Source source) {
    return new LifLayouts(source, source.json().orElseThrow().get("layouts").list()).read();
  }
}
