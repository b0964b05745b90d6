package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;

/** A request that has been routed, and the warnings that it has earned so far. */
final class RoutedRequest {
  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final int MAX_NAME_LENGTH = 200;

  private final HttpServletRequest request;
  private final String name;
  private final InternalFormats formats;
  private final List<String> warnings = new ArrayList<>();
  private final InputWarnings checks;

  /**
   * @param name the part of the path that the route leaves open, if any
   * @param strict whether a warning refuses the request; routes check all before they act
   */
  RoutedRequest(HttpServletRequest request, String name, InternalFormats formats, boolean strict) {
    this.request = request;
    this.name = name;
    this.formats = formats;
    checks =
        new InputWarnings(
            warning -> {
              if (strict) {
                throw new InvalidInputException(warning + " (the service runs with --strict)");
              }
              warnings.add(warning);
            });
  }

  /** Returns a name for a task or robot, if it is short enough for a path. */
  static String checkedName(Node node) {
    if (node.text().isEmpty()
        || node.text().length() > MAX_NAME_LENGTH
        || !UTF_8.newEncoder().canEncode(node.text())) {
      throw node.invalid("a name has 1 to " + MAX_NAME_LENGTH + " Unicode characters");
    }
    return node.text();
  }

  HttpServletRequest request() {
    return request;
  }

  String name() {
    return name;
  }

  InputWarnings checks() {
    return checks;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns a body that is an object with these keys. */
  Node body(String... keys) throws IOException {
    Node body = anyBody();
    checks.checkKeys(body, List.of(keys));
    return body;
  }

  Node anyBody() throws IOException {
    byte[] bytes =
        request.getContentLengthLong() > MAX_BODY_BYTES
            ? new byte[0]
            : request.getInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (Math.max(bytes.length, request.getContentLengthLong()) > MAX_BODY_BYTES) {
      throw new Problem(
          413, "the body is over the limit of " + MAX_BODY_BYTES + " bytes; send smaller batches");
    }
    try {
      return formats.parseJson(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new InvalidInputException("the body is not UTF-8", e);
    }
  }

  /** Returns a parameter of the query, present or not. */
  Node query(String parameter) {
    return Node.root(Addresses.query(request)).get(parameter);
  }

  int wholeNumber(String parameter, int least, int most, int fallback) {
    double value = query(parameter).numberOr(fallback);
    if (value != (int) value || value < least || value > most) {
      throw query(parameter).invalid("expected a whole number from " + least + " to " + most);
    }
    return (int) value;
  }
}
