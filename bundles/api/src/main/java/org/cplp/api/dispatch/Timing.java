package org.cplp.api.dispatch;

import org.cplp.api.model.Quantities;

/**
 * When a policy is called, and how soon its plans are settled.
 *
 * @param lookahead seconds from a call to the first departure that it may plan, unless the site's
 *     settings give another figure
 * @param bindingSeconds for robots that keep to the clock, how many seconds after the lookahead are
 *     binding; the rest of a plan is tentative. If this is infinite, no plan is ever withdrawn
 * @param answersEveryRelease whether a new task leads to a call at once, even if one is due later
 */
public record Timing(double lookahead, double bindingSeconds, boolean answersEveryRelease) {
  public static final Timing USUAL = new Timing(0.25, 10, true);

  public Timing {
    Quantities.seconds("the lookahead", lookahead);
    if (bindingSeconds != Double.POSITIVE_INFINITY) {
      Quantities.positive("the binding seconds", bindingSeconds);
    }
  }
}
