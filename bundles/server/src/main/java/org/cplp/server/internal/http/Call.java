package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collections;
import java.util.regex.Pattern;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;

/**
 * A request that has been routed.
 *
 * @param name the part of the path that the route leaves open, if any
 */
record Call(HttpServletRequest request, String name, InternalFormats formats) {
  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final Pattern FIT_FOR_A_PATH =
      Pattern.compile("(?!\\.{1,2}$)[^/\\\\%;\\p{C}]{1,200}");

  /** Returns a name for a task or robot, if it can later be used in a route. */
  static String checkedName(Node node) {
    if (!FIT_FOR_A_PATH.matcher(node.text()).matches()) {
      throw node.invalid(
          "a name has 1 to 200 characters, is not . or .., and has no / \\ % ; or control character");
    }
    return node.text();
  }

  Node body() throws IOException {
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
    return Node.root(Collections.singletonMap(parameter, request.getParameter(parameter)))
        .get(parameter);
  }

  int wholeNumber(String parameter, int least, int most, int fallback) {
    double value = query(parameter).numberOr(fallback);
    if (value != (int) value || value < least || value > most) {
      throw query(parameter).invalid("expected a whole number from " + least + " to " + most);
    }
    return (int) value;
  }
}
