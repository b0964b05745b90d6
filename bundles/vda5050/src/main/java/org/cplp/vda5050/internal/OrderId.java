package org.cplp.vda5050.internal;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An order's name. It says which step the order begins with, so that a robot's state alone tells
 * how far it has come, even to a service that has just been restarted.
 *
 * @param attempt tells apart orders that begin with the same step
 */
record OrderId(String site, long firstStep, int attempt) {
  private static final Pattern FORM = Pattern.compile("cplp-(\\w+)-(\\d{1,15})-(\\d{1,9})");

  /** Returns the id if it is one of this site's. */
  static Optional<OrderId> parse(String text, String site) {
    Matcher parts = FORM.matcher(text);
    return parts.matches() && site.equals(parts.group(1))
        ? Optional.of(
            new OrderId(site, Long.parseLong(parts.group(2)), Integer.parseInt(parts.group(3))))
        : Optional.empty();
  }

  String text() {
    return "cplp-" + site + "-" + firstStep + "-" + attempt;
  }

  String actionId(long step) {
    return text() + ":" + step;
  }

  /** Returns the step that an action of this order serves. */
  OptionalLong stepOf(String actionId) {
    String number =
        actionId.startsWith(text() + ":") ? actionId.substring(text().length() + 1) : "";
    return number.matches("\\d{1,15}")
        ? OptionalLong.of(Long.parseLong(number))
        : OptionalLong.empty();
  }

  /** Returns the sequence id of the node where a step begins. */
  long sequenceId(long step) {
    return 2 * (step - firstStep);
  }

  /** Returns the step that begins at the node with this sequence id. */
  long stepAt(long sequenceId) {
    return firstStep + sequenceId / 2;
  }
}
