package org.cplp.server.internal.jobs;

import java.util.function.Consumer;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.store.Database;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.StoreException;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.ClockMark;
import org.cplp.server.internal.tables.DatedTasks;

/** Keeps jobs to the dates that their sheets gave, although the site's clock has stood still. */
public final class DatedJobs {
  private DatedJobs() {}

  /** Call it just before the site is opened. */
  public static void retime(Database database, double timeScale, Consumer<String> warnings) {
    if (!database.read(DatedTasks::exist)) {
      return;
    }
    try {
      database.change(
          sql -> {
            double time = SiteValues.number(sql, SiteValues.TIME);
            DatedTasks.retime(sql, new ClockMark(time, Dates.now(), timeScale));
            // One event in place of one for each job: a client that resumes reads them all anew.
            new Transaction(sql).emit("reset", ApiJson.object());
            return true;
          });
    } catch (StoreException e) {
      warnings.accept(
          "jobs with dates will be late by the time that the service was down, until it is started again: "
              + e.getMessage());
    }
  }
}
