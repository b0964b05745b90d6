package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.SecretFile;

/** Keeps out those without a token, and web pages from elsewhere. */
public record AccessCheck(LiveService.Access access) {
  /** Who sends a request, by the name of the token. */
  public record Caller(String name, boolean mayChange) {}

  /** A page cannot have an address rebound to this service, as it can its own name. */
  private static final Pattern SAFE_HOST =
      Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private static final Pattern PORT = Pattern.compile(":\\d+$");
  private static final Pattern BEARER = Pattern.compile("(?i)^bearer +");

  public Caller check(HttpServletRequest request, boolean needsToken) {
    String authority =
        Objects.requireNonNullElse(request.getHeader("Host"), "").toLowerCase(Locale.ROOT);
    String host = PORT.matcher(authority).replaceFirst("");
    if (!SAFE_HOST.matcher(host).matches()
        && access.hostNames().stream().noneMatch(host::equalsIgnoreCase)) {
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
    if (!needsToken || access.tokens().isEmpty()) {
      return new Caller(SecretFile.UNNAMED, needsToken);
    }
    if (!access.viewToken().isEmpty() && matches(given, access.viewToken())) {
      return new Caller("viewer", false);
    }
    return access.tokens().entrySet().stream()
        .filter(holder -> matches(given, holder.getValue()))
        .map(holder -> new Caller(holder.getKey(), true))
        .findFirst()
        .orElseThrow(
            () ->
                new Problem(
                    401, "send the service's token in the header Authorization: Bearer TOKEN"));
  }

  private static boolean matches(String given, String token) {
    return MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8));
  }
}
