package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.function.Supplier;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.convert.ApiJson;

/** A request that is refused, with the status and the cause. */
public final class Problem extends RuntimeException {
  static final String TYPE = "application/problem+json";

  private static final long serialVersionUID = 1;
  private static final Map<Integer, String> TITLES =
      Map.ofEntries(
          Map.entry(401, "Unauthorized"),
          Map.entry(403, "Forbidden"),
          Map.entry(404, "Not Found"),
          Map.entry(405, "Method Not Allowed"),
          Map.entry(409, "Conflict"),
          Map.entry(412, "Precondition Failed"),
          Map.entry(413, "Content Too Large"),
          Map.entry(414, "URI Too Long"),
          Map.entry(422, "Unprocessable Content"),
          Map.entry(429, "Too Many Requests"),
          Map.entry(431, "Request Header Fields Too Large"),
          Map.entry(503, "Service Unavailable"));

  private final int status;

  public Problem(int status, String detail) {
    super(detail);
    this.status = status;
  }

  /** Does the work. What the site refuses is well formed, but at odds with how things stand. */
  public static <T> T onConflict(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw new Problem(409, String.valueOf(e.getMessage()));
    }
  }

  JsonObject toJson() {
    return ApiJson.object(
        "title",
        TITLES.getOrDefault(status, status < 500 ? "Bad Request" : "Internal Server Error"),
        "status",
        status,
        "detail",
        String.valueOf(getMessage()));
  }

  public Reply toReply() {
    Reply reply = new Reply(status, TYPE, Map.of(), new Reply.JsonBody(toJson()));
    return switch (status) {
      case 401 -> reply.withHeader("WWW-Authenticate", "Bearer");
      case 429, 503 -> reply.withHeader("Retry-After", "5");
      default -> reply;
    };
  }
}
