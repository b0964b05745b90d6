package org.cplp.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.model.InvalidInputException;

/** How a sheet means a date like 01/02/2026. That is never guessed. */
enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  UNKNOWN;

  private static final int MONTHS = 12;
  private static final Pattern DATE =
      Pattern.compile("(\\d\\d?)[/-](\\d\\d?)[/-](\\d{4}|\\d\\d)\\b(.*)");

  /** Takes the order that the user gave or, failing that, the one that a day above 12 shows. */
  static DateOrder of(Optional<String> given, List<String> cells) {
    if (given.isPresent()) {
      return switch (given.get()) {
        case "dmy" -> DAY_FIRST;
        case "mdy" -> MONTH_FIRST;
        default ->
            throw new InvalidInputException(
                "the order of dates must be dmy or mdy, but is \"" + given.get() + '"');
      };
    }
    boolean dayFirst = hasDayAt(1, cells);
    if (dayFirst == hasDayAt(2, cells)) {
      return UNKNOWN;
    }
    return dayFirst ? DAY_FIRST : MONTH_FIRST;
  }

  /** Returns the text with such a date as 2026-02-01. */
  String yearFirst(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return text;
    }
    if (this == UNKNOWN) {
      throw new InvalidInputException(
          '"'
              + text
              + "\" could have the day or the month first; write dates as 2026-12-23, or give dmy or mdy as --date-order (dateOrder in a request)");
    }
    return (date.group(3).length() == 2 ? "20" : "")
        + date.replaceFirst(this == DAY_FIRST ? "$3-$2-$1$4" : "$3-$1-$2$4");
  }

  /** Where the year has two digits, the first part may be the year too. */
  private static boolean hasDayAt(int part, List<String> cells) {
    return cells.stream()
        .map(DATE::matcher)
        .anyMatch(
            date ->
                date.matches()
                    && date.group(3).length() == 4
                    && Integer.parseInt(date.group(part)) > MONTHS);
  }
}
