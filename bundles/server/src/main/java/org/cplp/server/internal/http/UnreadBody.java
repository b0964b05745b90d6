package org.cplp.server.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;

/**
 * What a route left of a request's body. The container closes a connection that has such a rest,
 * and a client that is still sending then sees a broken pipe in place of the reply.
 */
public final class UnreadBody {
  private static final long MAX_DISCARDED_BYTES = 16 << 20;

  private UnreadBody() {}

  /** Leaves any rest unread; the reply then says that the connection closes. */
  public static Reply leave(HttpServletRequest request, Reply reply) {
    return hasBody(request) ? reply.withHeader("Connection", "close") : reply;
  }

  /** Reads past the rest, and leaves one that is too long. */
  public static Reply discard(HttpServletRequest request, Reply reply) {
    return hasBody(request) && readToEnd(request) ? reply : leave(request, reply);
  }

  private static boolean hasBody(HttpServletRequest request) {
    return request.getContentLengthLong() > 0 || request.getHeader("Transfer-Encoding") != null;
  }

  private static boolean readToEnd(HttpServletRequest request) {
    if (request.getContentLengthLong() > MAX_DISCARDED_BYTES) {
      return false;
    }
    try {
      InputStream rest = request.getInputStream();
      byte[] buffer = new byte[8192];
      for (long discarded = 0; discarded <= MAX_DISCARDED_BYTES; ) {
        int count = rest.read(buffer);
        if (count < 0) {
          return true;
        }
        discarded += count;
      }
      return false;
    } catch (IOException clientLeft) {
      return false;
    }
  }
}
