package org.cplp.importers.internal.common;

import org.cplp.api.model.Roadmap;

/** Resolves an XML attribute that names a vertex. */
public final class EdgeEnds {
  private EdgeEnds() {}

  public static int of(Roadmap.Builder builder, Element element, String attribute) {
    String name = element.required(attribute);
    int vertex = builder.vertexNamed(name);
    if (vertex < 0) {
      throw element.invalid(attribute + " \"" + name + "\" is not defined");
    }
    return vertex;
  }
}
