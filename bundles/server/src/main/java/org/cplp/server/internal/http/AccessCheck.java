package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps out those without the token, and web pages from elsewhere. */
record AccessCheck(String token, Set<String> hostNames) {
  /** A page cannot have an address rebound to this service, as it can its own name. */
  private static final Pattern SAFE_HOST =
      Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private static final Pattern PORT = Pattern.compile(":\\d+$");
  private static final Pattern BEARER = Pattern.compile("(?i)^bearer +");

  void check(HttpServletRequest request, boolean needsToken) {
    String authority =
        Objects.requireNonNullElse(request.getHeader("Host"), "").toLowerCase(Locale.ROOT);
    String host = PORT.matcher(authority).replaceFirst("");
    if (!SAFE_HOST.matcher(host).matches()
        && hostNames.stream().noneMatch(host::equalsIgnoreCase)) {
      throw new Problem(
          403,
          "the host name \""
              + host
              + "\" is not allowed; start the service with --allow-host for it");
    }
    String origin = request.getHeader("Origin");
    if (origin != null
        && !origin.equalsIgnoreCase("http://" + authority)
        && !origin.equalsIgnoreCase("https://" + authority)) {
      throw new Problem(403, "requests from pages of another origin are not allowed");
    }
    String given =
        BEARER
            .matcher(Objects.requireNonNullElse(request.getHeader("Authorization"), ""))
            .replaceFirst("");
    if (needsToken
        && !token.isEmpty()
        && !MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
      throw new Problem(401, "send the service's token in the header Authorization: Bearer TOKEN");
    }
  }

  @Override
  public String toString() {
    return "Guard" + hostNames;
  }
}
