package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import java.util.Map;
import org.cplp.server.internal.live.Wire;

/** A request that is refused, with the status and the cause. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Map<Integer, String> TITLES =
      Map.of(
          400,
          "Bad Request",
          401,
          "Unauthorized",
          403,
          "Forbidden",
          404,
          "Not Found",
          405,
          "Method Not Allowed",
          409,
          "Conflict",
          413,
          "Content Too Large",
          429,
          "Too Many Requests",
          503,
          "Service Unavailable");

  private final int status;

  Problem(int status, String detail) {
    super(detail);
    this.status = status;
  }

  Reply toReply() {
    JsonObject body =
        Wire.object(
            "title",
            TITLES.getOrDefault(status, "Internal Server Error"),
            "status",
            status,
            "detail",
            String.valueOf(getMessage()));
    Reply reply =
        new Reply(status, "application/problem+json", Map.of(), out -> out.write(body.toString()));
    return switch (status) {
      case 401 -> reply.withHeader("WWW-Authenticate", "Bearer");
      case 429, 503 -> reply.withHeader("Retry-After", "5");
      default -> reply;
    };
  }
}
