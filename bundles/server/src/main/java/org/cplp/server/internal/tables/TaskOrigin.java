package org.cplp.server.internal.tables;

import java.time.Instant;
import java.util.Optional;

/**
 * What a task's request said beyond the task itself.
 *
 * @param key by which the task is found when the request comes again; empty for none
 * @param digest of what the request said, which amendments and outages do not change; or empty
 * @param releaseDate the real date that the release was given as
 * @param deadlineDate the same for the deadline
 */
public record TaskOrigin(
    String key, String digest, Optional<Instant> releaseDate, Optional<Instant> deadlineDate) {
  public static final TaskOrigin NONE = new TaskOrigin("", "", Optional.empty(), Optional.empty());

  public TaskOrigin withKey(String otherKey, String otherDigest) {
    return new TaskOrigin(otherKey, otherDigest, releaseDate, deadlineDate);
  }
}
