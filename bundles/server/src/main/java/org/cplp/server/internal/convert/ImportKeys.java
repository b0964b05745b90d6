package org.cplp.server.internal.convert;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Task;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.Imports;

/**
 * Knows a file's tasks from one start to the next: by the id, or else by the content and a count.
 */
public final class ImportKeys {
  private final Map<String, Integer> occurrences = new HashMap<>();

  /**
   * What a task is recorded under.
   *
   * @param earlier what versions 1.0 and 1.1, which kept no stations, recorded it under
   */
  public record Key(String current, String earlier) {
    /** Returns the task as it was when it was imported. */
    public Optional<String> importedBody(Sql sql) {
      return Imports.bodyOf(sql, current).or(() -> Imports.bodyOf(sql, earlier));
    }
  }

  public Key next(Task task, String body) {
    return task.id().isEmpty()
        ? new Key(
            counted("named:" + TaskBodies.asNamed(body)), counted(TaskBodies.withoutStations(body)))
        : new Key("id:" + task.id(), "id:" + task.id());
  }

  private String counted(String content) {
    return occurrences.merge(content, 1, Integer::sum) + ":" + content;
  }
}
