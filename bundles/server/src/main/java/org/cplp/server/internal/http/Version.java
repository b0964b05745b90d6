package org.cplp.server.internal.http;

import org.cplp.server.internal.convert.Digests;

/**
 * One state of something that several people may change, as an HTTP entity tag.
 *
 * @param tag in quotes, as the header {@code ETag} has it
 */
public record Version(String tag) {
  /** Returns the version of whatever this text describes in full. */
  public static Version of(String state) {
    return new Version(Digests.entityTag(state));
  }

  public Reply on(Reply reply) {
    return reply.withHeader("ETag", tag);
  }
}
