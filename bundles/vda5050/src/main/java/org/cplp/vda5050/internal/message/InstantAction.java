package org.cplp.vda5050.internal.message;

import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * The types of the instant actions that every robot takes, and the ids that this site gives them.
 */
public final class InstantAction {
  public static final String STATE_REQUEST = "stateRequest";
  public static final String FACTSHEET_REQUEST = "factsheetRequest";
  public static final String CANCEL_ORDER = "cancelOrder";
  public static final String START_PAUSE = "startPause";
  public static final String STOP_PAUSE = "stopPause";

  /** Ids are short and numeric, since the first go out before a factsheet can ask for that. */
  private static final long LEAST_ID = 900_000_000_000L;

  private static final Pattern OWN_ID = Pattern.compile("90\\d{10}");

  /** What versions 1.0 and 1.1 sent, which a robot may still list. */
  private static final Pattern EARLIER_ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private InstantAction() {}

  public static String newId() {
    return String.valueOf(LEAST_ID + ThreadLocalRandom.current().nextLong(10_000_000_000L));
  }

  /**
   * Returns whether this site, before or after a restart, gave an instant action this id.
   *
   * @param orderId of the order that the robot holds. Another master's orders may have any ids
   */
  public static boolean isOwn(String id, String orderId) {
    return OWN_ID.matcher(id).matches()
        || (EARLIER_ID.matcher(id).matches() && (orderId.isEmpty() || orderId.startsWith("cplp-")));
  }
}
