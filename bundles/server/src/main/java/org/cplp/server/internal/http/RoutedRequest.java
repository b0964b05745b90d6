package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.StoreException;
import org.cplp.server.internal.tables.AuditLog;

/** A request that has been routed, and the warnings that it has earned so far. */
public final class RoutedRequest {
  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final int MAX_MAP_BYTES = 16 << 20;
  private static final int MAX_NAME_LENGTH = 200;

  private final HttpServletRequest request;
  private final String name;
  private final Supplier<byte[]> body;
  private final AccessCheck.Caller caller;
  private final LiveSite live;
  private final List<String> warnings = new ArrayList<>();
  private final Consumer<String> warn;
  private final InputWarnings checks;

  /**
   * @param name the part of the path that the route leaves open, if any
   * @param strict whether a warning refuses the request; routes check all before they act
   */
  public RoutedRequest(
      HttpServletRequest request,
      String name,
      Supplier<byte[]> body,
      AccessCheck.Caller caller,
      LiveSite live,
      boolean strict) {
    this.request = request;
    this.name = name;
    this.body = body;
    this.caller = caller;
    this.live = live;
    warn =
        warning -> {
          if (strict) {
            throw new InvalidInputException(warning + " (the service runs with --strict)");
          }
          warnings.add(warning);
        };
    checks = new InputWarnings(warn);
  }

  /** Returns a name for a task or robot, if it is short enough for a path. */
  public static String checkedName(Node node) {
    if (node.text().isEmpty()
        || node.text().length() > MAX_NAME_LENGTH
        || !UTF_8.newEncoder().canEncode(node.text())) {
      throw node.invalid("a name has 1 to " + MAX_NAME_LENGTH + " Unicode characters");
    }
    return node.text();
  }

  public HttpServletRequest request() {
    return request;
  }

  public String name() {
    return name;
  }

  public InputWarnings checks() {
    return checks;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns a body that is an object with these keys. */
  public Node body(String... keys) {
    Node object = anyBody();
    checks.checkKeys(object, List.of(keys));
    return object;
  }

  /** A body that is too large is refused only by a route that asks for it. */
  public static Supplier<byte[]> readBody(HttpServletRequest request, boolean isMap)
      throws IOException {
    int limit = isMap ? MAX_MAP_BYTES : MAX_BODY_BYTES;
    if (!Set.of("POST", "PUT", "PATCH").contains(request.getMethod())) {
      return () -> new byte[0];
    }
    byte[] bytes =
        request.getContentLengthLong() > limit
            ? new byte[0]
            : request.getInputStream().readNBytes(limit + 1);
    return () -> {
      if (Math.max(bytes.length, request.getContentLengthLong()) > limit) {
        throw new Problem(
            413,
            "the body is over the limit of "
                + limit
                + " bytes; "
                + (isMap
                    ? "start the service on the file, with --accept-map-change"
                    : "send smaller batches"));
      }
      return bytes;
    };
  }

  public byte[] bytes() {
    return body.get();
  }

  public AccessCheck.Caller caller() {
    return caller;
  }

  /** Records who made a change, and returns once that is stored. */
  public void audit(String what) {
    // The entry may be stored after the request is over.
    String address = request.getRemoteAddr();
    live.writer()
        .record(transaction -> AuditLog.add(transaction.sql(), caller.name(), address, what));
    live.writer().awaitStored();
  }

  /** Records a stop, which holds even while it cannot be stored. The reply then says so. */
  public void auditStop(String what) {
    try {
      audit(what);
    } catch (StoreException e) {
      warnings.add(
          "this is in effect, but a restart would undo it until it is stored: " + e.getMessage());
    }
  }

  public void audit(Sql sql, String what) {
    AuditLog.add(sql, caller.name(), request.getRemoteAddr(), what);
  }

  /** Returns options for reading the body as a file, whose warnings go into the reply. */
  public ReadOptions reading(ReadOptions options) {
    return options.warningTo(warn);
  }

  public Node anyBody() {
    try {
      return live.apiJson()
          .formats()
          .parseJson(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes())).toString());
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("the body is not UTF-8", e);
    }
  }

  /** Returns a parameter of the query, present or not. */
  public Node query(String parameter) {
    return Node.root(Addresses.query(request)).get(parameter);
  }

  public int wholeNumber(String parameter, int least, int most, int fallback) {
    double value = query(parameter).numberOr(fallback);
    if (value != (int) value || value < least || value > most) {
      throw query(parameter).invalid("expected a whole number from " + least + " to " + most);
    }
    return (int) value;
  }
}
