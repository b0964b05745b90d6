package org.cplp.api.site;

import java.util.List;

/**
 * Whether a site works as it should.
 *
 * @param time how far the site has come on its clock
 * @param missing the kinds of service without which planning is paused
 * @param problems what else is wrong, each with its remedy, in words for an operator
 */
public record Health(double time, List<ServiceKind> missing, List<String> problems) {
  public Health {
    missing = List.copyOf(missing);
    problems = List.copyOf(problems);
  }
}
