package org.cplp.vda5050.internal.message;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An order's name. It says which step the order begins with, so that a robot's state alone tells
 * how far it has come, even to a service that has just been restarted.
 *
 * @param attempt tells apart orders that begin with the same step
 * @param isShort whether it is written in digits alone, for a robot that takes no other ids. Each
 *     number is then in base 9, and the digit 9 parts them
 */
public record OrderId(String site, long firstStep, int attempt, boolean isShort) {
  // The characters that short ids need for a robot's first four million steps.
  public static final int SHORT_LENGTH = 16;
  public static final int SHORT_LENGTH_WITH_MAP_ACTIONS = 20;

  private static final int BASE = 9;
  private static final Pattern FORM = Pattern.compile("cplp-(\\w+)-(\\d{1,15})-(\\d{1,9})");
  private static final Pattern SHORT_FORM = Pattern.compile("([0-8]{4})([0-8]{1,15})9([0-8]{1,9})");

  /** Returns the id if it is one of this site's. */
  public static Optional<OrderId> parse(String text, String site) {
    boolean isShort = !text.startsWith("cplp");
    int base = isShort ? BASE : 10;
    Matcher parts = (isShort ? SHORT_FORM : FORM).matcher(text);
    return parts.matches() && parts.group(1).equals(isShort ? shorten(site) : site)
        ? Optional.of(
            new OrderId(
                site,
                Long.parseLong(parts.group(2), base),
                Integer.parseInt(parts.group(3), base),
                isShort))
        : Optional.empty();
  }

  public String text() {
    return isShort
        ? shorten(site) + digits(firstStep) + "9" + digits(attempt)
        : "cplp-" + site + "-" + firstStep + "-" + attempt;
  }

  /** Returns the id of the action that serves a stop. */
  public String actionId(long step) {
    return isShort ? text() + "9" + digits(step - firstStep) : text() + ":" + step;
  }

  /** Returns the id of an action that the map requires on a node or an edge. */
  public String passingActionId(long sequenceId, int index) {
    return isShort
        ? text() + "9" + digits(sequenceId) + "9" + digits(index)
        : text() + "/" + sequenceId + "." + index;
  }

  /** Returns the step that an action of this order serves. */
  public OptionalLong stepOf(String actionId) {
    String prefix = text() + (isShort ? "9" : ":");
    String number = actionId.startsWith(prefix) ? actionId.substring(prefix.length()) : "";
    if (!number.matches(isShort ? "[0-8]{1,15}" : "\\d{1,15}")) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        isShort ? firstStep + Long.parseLong(number, BASE) : Long.parseLong(number));
  }

  /** Returns the sequence id of the node where a step begins. */
  public long sequenceId(long step) {
    return 2 * (step - firstStep);
  }

  /** Returns the step that begins at the node with this sequence id. */
  long stepAt(long sequenceId) {
    return firstStep + sequenceId / 2;
  }

  /** Returns four digits, of which the first is not 0. */
  private static String shorten(String site) {
    int least = BASE * BASE * BASE;
    return digits(least + (long) Math.floorMod(site.hashCode(), least * (BASE - 1)));
  }

  private static String digits(long number) {
    return Long.toString(number, BASE);
  }
}
