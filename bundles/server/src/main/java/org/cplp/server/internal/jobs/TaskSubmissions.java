package org.cplp.server.internal.jobs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Site;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.store.DatabaseWriter;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** Stores submitted jobs, and only then hands them to the site. */
public record TaskSubmissions(
    DatabaseWriter writer, Site site, ApiJson apiJson, Fleet fleet, int maxOpenTasks) {
  /** What became of a batch: all of it is taken, or none. */
  public sealed interface Outcome {}

  /** The stored tasks in the order submitted, and for each whether it is new. */
  public record Accepted(List<TaskRow> tasks, List<Boolean> areNew) implements Outcome {
    public int created() {
      return Collections.frequency(areNew, true);
    }
  }

  /** The id is in use for other content. */
  public record Conflict(String id) implements Outcome {}

  /** The request's key is in use for other content. */
  public record KeyInUse() implements Outcome {}

  /** A job names an unknown type, or its {@code after} names no job or makes a cycle. */
  public record Invalid(String cause) implements Outcome {}

  /** Too many tasks are unfinished. */
  public record Full() implements Outcome {}

  /** Takes jobs whose ids, where they have any, differ from each other. */
  public Outcome submit(List<Submission> batch) {
    return writer.write(transaction -> store(transaction, batch));
  }

  private Outcome store(Transaction transaction, List<Submission> batch) {
    Sql sql = transaction.sql();
    List<Optional<TaskRow>> known = new ArrayList<>();
    for (Submission submission : batch) {
      Submission.Match match = submission.match(sql, apiJson);
      if (match.standing() == Submission.Standing.CONFLICT) {
        return new Conflict(submission.job().id());
      }
      if (match.standing() == Submission.Standing.KEY_IN_USE) {
        return new KeyInUse();
      }
      known.add(match.stored());
    }
    int created = (int) known.stream().filter(Optional::isEmpty).count();
    if (created > 0 && Tasks.openCount(sql) + created > maxOpenTasks) {
      return new Full();
    }
    Set<String> given =
        batch.stream().map(submission -> submission.job().id()).collect(Collectors.toSet());
    List<Integer> order;
    try {
      batch.forEach(submission -> Instance.checkTypes(fleet, apiJson.agents(), submission.job()));
      IntStream.range(0, batch.size())
          .filter(i -> known.get(i).isEmpty())
          .forEach(i -> TimeLimits.check(batch.get(i).job()));
      order =
          JobOrder.of(
              IntStream.range(0, batch.size())
                  .mapToObj(
                      i ->
                          known.get(i).isPresent()
                              ? batch.get(i).job().withAfter(List.of())
                              : batch.get(i).job())
                  .toList(),
              id -> Tasks.withId(sql, id).filter(TaskRow::isJob).isPresent(),
              i -> batch.size() > 1 ? "[" + i + "]" : "the job");
    } catch (InvalidInputException e) {
      return new Invalid(String.valueOf(e.getMessage()));
    }
    TaskRow[] rows = new TaskRow[batch.size()];
    for (int i : order) {
      rows[i] =
          known.get(i).isPresent() ? known.get(i).get() : insert(transaction, batch.get(i), given);
    }
    return new Accepted(List.of(rows), known.stream().map(Optional::isEmpty).toList());
  }

  private TaskRow insert(Transaction transaction, Submission submission, Set<String> reservedIds) {
    Sql sql = transaction.sql();
    int number = Tasks.nextNumber(sql);
    String id =
        submission.job().id().isEmpty()
            ? Tasks.freeId(sql, number, reservedIds)
            : submission.job().id();
    // The stored clock, so that no release lies after the time that a restart resumes from.
    Job job = submission.completed(id, SiteValues.number(sql, SiteValues.TIME));
    TaskRow row =
        new TaskRow(number, id, apiJson.body(job), submission.releaseGiven(), submission.origin());
    insert(transaction, row, job);
    return row;
  }

  public void insert(Transaction transaction, TaskRow row, Task task) {
    Tasks.insert(transaction.sql(), row);
    transaction.emit("task", apiJson.task(row));
    // The site may have forgotten the jobs that were completed long ago.
    List<String> awaited =
        task.after().stream()
            .filter(
                id ->
                    Tasks.withId(transaction.sql(), id)
                        .filter(before -> before.state().status() != TaskState.Status.COMPLETED)
                        .isPresent())
            .toList();
    Task submitted = task instanceof Job job ? job.withId(row.id()).withAfter(awaited) : task;
    // Follow-ups run in order, so the site gives the task the number that it has here.
    transaction.afterCommit(() -> site.submit(submitted));
  }
}
