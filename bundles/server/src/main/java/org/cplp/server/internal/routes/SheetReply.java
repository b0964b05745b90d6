package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.internal.SheetUpload;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.jobs.SheetSubmissions;
import org.cplp.server.internal.jobs.Submission;
import org.cplp.server.internal.tables.TaskRow;

/** Says what became of each row of a sheet, or what would. */
final class SheetReply {
  private static final List<String> SHOWN =
      List.of("stops", "agent", "priority", "release", "releaseAt", "deadline", "deadlineAt");

  private final ApiJson json;
  private final SheetSubmissions sheet;
  private final List<JsonObject> rows = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private int created;
  private int known;
  private int knownWithoutId;

  SheetReply(ApiJson json, SheetSubmissions sheet) {
    this.json = json;
    this.sheet = sheet;
  }

  void add(SheetUpload.Row row, Submission submission, Submission.Match match) {
    boolean isNew = match.standing() == Submission.Standing.NEW;
    boolean isKnown = match.standing() == Submission.Standing.KNOWN;
    Optional<TaskRow> stored = match.stored().filter(task -> isNew || isKnown);
    JsonObject task = json.task(stored.orElseGet(() -> unstored(submission)));
    JsonObject shown =
        ApiJson.object(
            "line",
            row.line(),
            "outcome",
            isNew ? "new" : isKnown ? "known" : "conflict",
            "overdue",
            !isKnown && sheet.isOverdue(row));
    String id = task.get("id").getAsString();
    if (!id.isEmpty()) {
      shown.addProperty("id", id);
      ids.add(id);
    }
    if (isKnown) {
      shown.add("status", task.get("status"));
    }
    SHOWN.stream().filter(task::has).forEach(name -> shown.add(name, task.get(name)));
    rows.add(shown);
    created += isNew ? 1 : 0;
    known += isKnown ? 1 : 0;
    knownWithoutId += isKnown && row.job().id().isEmpty() ? 1 : 0;
  }

  int created() {
    return created;
  }

  /** Without an id, a row that is meant to be done once more looks just like one that is not. */
  Optional<String> knownRowsNote() {
    return Optional.of(
            "rows without an id that have come before are not taken again ("
                + knownWithoutId
                + "); if they are to be done once more, submit them again as new jobs (again=true)")
        .filter(note -> knownWithoutId > 0);
  }

  JsonObject toJson() {
    return ApiJson.object(
        "created",
        created,
        "known",
        known,
        "conflicts",
        rows.size() - created - known,
        "ids",
        ids,
        "rows",
        rows);
  }

  private TaskRow unstored(Submission submission) {
    String id = submission.job().id();
    String body = json.body(submission.completed(id, json.dates().timeOf(sheet.now())));
    return new TaskRow(-1, id, body, submission.releaseGiven(), submission.origin());
  }
}
