package org.cplp.vda5050.internal.mqtt;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cplp.api.model.InvalidInputException;

/**
 * A broker's host and port. Container names often hold a "_", which Java's URIs take for no host.
 */
public record BrokerAddress(boolean secure, String host, int port) {
  private static final Map<String, Boolean> SECURE =
      Map.of("mqtt", false, "tcp", false, "mqtts", true, "ssl", true);
  private static final Pattern AUTHORITY =
      Pattern.compile("([\\w.-]+|\\[[^\\]]+])(?::(\\d{1,5}))?");

  public static boolean supports(URI address) {
    return SECURE.containsKey(String.valueOf(address.getScheme()));
  }

  static BrokerAddress of(URI address) {
    Matcher parts = AUTHORITY.matcher(Objects.requireNonNullElse(address.getAuthority(), ""));
    if (!parts.matches() || address.getPath().length() > 1) {
      throw new InvalidInputException(
          "the broker's address must be a host and perhaps a port, as in mqtt://localhost:1883");
    }
    boolean secure = requireNonNull(SECURE.get(address.getScheme()));
    if (secure && address.getHost() == null) {
      throw new InvalidInputException(
          "Java cannot check a certificate for the name \""
              + parts.group(1)
              + "\"; use a name of letters, digits, - and ., or an address");
    }
    return new BrokerAddress(
        secure,
        parts.group(1),
        parts.group(2) == null ? (secure ? 8883 : 1883) : Integer.parseInt(parts.group(2)));
  }

  boolean isLoopback() {
    return host.matches("localhost|127\\.[\\d.]+|\\[::1]");
  }

  /**
   * Returns the address for the client library. With TLS it keeps the name, for the certificate.
   */
  String resolve() throws UnknownHostException {
    if (secure) {
      return "ssl://" + host + ":" + port;
    }
    String numeric = InetAddress.getByName(host).getHostAddress();
    return "tcp://" + (numeric.contains(":") ? "[" + numeric + "]" : numeric) + ":" + port;
  }
}
