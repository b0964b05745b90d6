package org.cplp.server.internal.jobs;

import com.google.gson.JsonObject;
import java.util.Optional;
import org.cplp.api.model.Job;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.TaskOrigin;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** A job that has been sent. It is released on arrival, unless its submitter said when. */
public record Submission(Job job, boolean releaseGiven, TaskOrigin origin, Times times) {
  /** Marks the digest of a sheet's row, which that of no other request can equal. */
  static final String OF_ROW = "row:";

  /** How the job's times were given, and so how to tell that it has come before. */
  public enum Times {
    /** In seconds on the site's clock. */
    ON_SITE_CLOCK,
    /** In a sheet, where they depend on when it comes. */
    FROM_UPLOAD,
    /** In a sheet, as dates. */
    DATED
  }

  /** Whether the site has the job already. */
  public enum Standing {
    NEW,
    KNOWN,
    /** Its id is in use for other content. */
    CONFLICT,
    /** Its request's key is in use for other content. */
    KEY_IN_USE
  }

  /** A standing, and the stored task that causes it. */
  public record Match(Standing standing, Optional<TaskRow> stored) {}

  public Submission(Job job, boolean releaseGiven) {
    this(job, releaseGiven, TaskOrigin.NONE, Times.ON_SITE_CLOCK);
  }

  public Submission withKey(String key, String digest) {
    return new Submission(job, releaseGiven, origin.withKey(key, digest), times);
  }

  public Match match(Sql sql, ApiJson json) {
    Optional<TaskRow> byKey =
        origin.key().isEmpty() ? Optional.empty() : Tasks.withRequestKey(sql, origin.key());
    if (byKey.isPresent()) {
      boolean isSame = byKey.get().origin().digest().equals(origin.digest());
      return new Match(isSame ? Standing.KNOWN : Standing.KEY_IN_USE, byKey);
    }
    Optional<TaskRow> byId = Tasks.withId(sql, job.id());
    return new Match(
        byId.map(stored -> isSame(stored, json) ? Standing.KNOWN : Standing.CONFLICT)
            .orElse(Standing.NEW),
        byId);
  }

  public Job completed(String id, double arrival) {
    return job.withId(id).withRelease(releaseGiven ? job.release() : arrival);
  }

  private boolean isSame(TaskRow stored, ApiJson json) {
    JsonObject before = TaskBodies.asJob(stored.body());
    double release = before.get("release").getAsDouble();
    if (times == Times.ON_SITE_CLOCK) {
      return releaseGiven == stored.releaseGiven()
          && TaskBodies.areAlike(json.body(completed(stored.id(), release)), stored.body());
    }
    if (stored.origin().digest().startsWith(OF_ROW)) {
      return origin.digest().equals(stored.origin().digest())
          && (times != Times.DATED || origin.equals(stored.origin()));
    }
    // What its times were counted from is not known, as for a sheet that version 1.1 took.
    boolean hasBoth = before.has("deadline") && job.deadline() < Double.POSITIVE_INFINITY;
    Job retimed =
        job.withRelease(release)
            .withDeadline(hasBoth ? before.get("deadline").getAsDouble() : job.deadline());
    return TaskBodies.areAlike(json.body(retimed), stored.body());
  }
}
