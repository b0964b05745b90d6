package org.cplp.api.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Consumer;
import org.cplp.api.model.Job;

/**
 * How a task list has come to a running site.
 *
 * @param now the sheet's time 0, unless the options give a start time
 * @param day when a sheet whose clock times have no dates begins; else its next turn is meant
 * @param notes hears how the times were understood, which is no fault of the sheet
 */
public record SheetUpload(Instant now, Optional<LocalDate> day, Consumer<String> notes) {
  /** One job of the sheet. Its times count from the sheet's time 0. */
  public record Row(long line, Job job, Time release, Time deadline) {}

  /**
   * What a cell says of a time.
   *
   * @param written the same for each way to spell the cell, whenever the sheet is read
   * @param date the moment that a clock time stands for, unless the options give a start time
   * @param isFixed whether that moment would be the same if the sheet came on another day
   */
  public record Time(String written, Optional<Instant> date, boolean isFixed) {}
}
