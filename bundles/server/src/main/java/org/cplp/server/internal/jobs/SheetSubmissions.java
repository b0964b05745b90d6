package org.cplp.server.internal.jobs;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.tables.TaskOrigin;

/**
 * Puts the rows of a sheet on the site's clock, and gives each what it is known by if it comes
 * again.
 *
 * @param now when the sheet came
 */
public record SheetSubmissions(ApiJson json, Instant now) {
  /**
   * A row with an id is known by that. One with a clock time is known by its content and its dates.
   * Any other may well be in two sheets, and is known only if the whole sheet is the same.
   */
  public List<Submission> of(List<SheetUpload.Row> rows) {
    List<String> contents = rows.stream().map(this::content).toList();
    List<String> written = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      written.add(
          contents.get(i)
              + " "
              + rows.get(i).release().written()
              + " "
              + rows.get(i).deadline().written());
    }
    String sheet = Digests.ofText(written.stream().sorted().collect(joining("\n")));
    Map<String, Integer> occurrences = new HashMap<>();
    List<Submission> batch = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      SheetUpload.Row row = rows.get(i);
      if (row.job().id().isEmpty()) {
        String identity =
            row.release().date().isPresent()
                ? contents.get(i) + " " + dated(row.release()) + " " + dated(row.deadline())
                : sheet + written.get(i);
        String key = "sheet:" + Digests.ofText(identity);
        batch.add(submission(row).withKey(key + ":" + occurrences.merge(key, 1, Integer::sum), ""));
      } else {
        batch.add(submission(row).withKey("", Submission.OF_ROW + Digests.ofText(written.get(i))));
      }
    }
    return batch;
  }

  public boolean isOverdue(SheetUpload.Row row) {
    return row.release().date().filter(now::isAfter).isPresent();
  }

  private Submission submission(SheetUpload.Row row) {
    Job job = row.job();
    try {
      TimeLimits.check(job);
      boolean waits = job.release() > 0;
      return new Submission(
          job.withRelease(waits ? siteTime(row.release(), job.release()) : 0)
              .withDeadline(siteTime(row.deadline(), job.deadline())),
          waits,
          new TaskOrigin("", "", row.release().date(), row.deadline().date()),
          row.release().isFixed() ? Submission.Times.DATED : Submission.Times.FROM_UPLOAD);
    } catch (InvalidInputException e) {
      throw e.at("the sheet: line " + row.line());
    }
  }

  /** A date is real time. A plain number counts the site's seconds, which may pass faster. */
  private double siteTime(SheetUpload.Time time, double seconds) {
    return time.date().map(json.dates()::timeOf).orElse(json.dates().timeOf(now) + seconds);
  }

  private String content(SheetUpload.Row row) {
    return TaskBodies.asNamed(
        json.body(row.job().withRelease(0).withDeadline(Double.POSITIVE_INFINITY)));
  }

  private static String dated(SheetUpload.Time time) {
    return time.date().map(Instant::toString).orElse(time.written());
  }
}
