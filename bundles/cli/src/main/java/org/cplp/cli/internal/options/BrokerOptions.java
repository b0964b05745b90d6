package org.cplp.cli.internal.options;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.SecretFile;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Options for connecting to real robots. No secret is taken as an argument, which others can read.
 */
public final class BrokerOptions {
  private static final String PASSWORD_VARIABLE = "CPLP_BROKER_PASSWORD";
  private static final URI SIMULATED = URI.create("simulated:robots");

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description =
          "Drive the VDA 5050 robots at this MQTT broker: mqtt://HOST[:PORT], or mqtts:// for TLS.")
  private @Nullable String address;

  @Option(names = "--broker-user", paramLabel = "NAME", description = "User name at the broker.")
  private @Nullable String user;

  @Option(
      names = "--broker-password-file",
      paramLabel = "FILE",
      description =
          "File with that user's password (default: the variable " + PASSWORD_VARIABLE + ").")
  private @Nullable Path passwordFile;

  @Option(
      names = "--broker-ca",
      paramLabel = "PEM",
      description = "Certificates to trust for the broker, instead of Java's own.")
  private @Nullable Path trusted;

  @Option(
      names = "--driver-option",
      paramLabel = "NAME=VALUE",
      description =
          "An option of the driver, such as map-id=hall or pick.loadType=EPAL; repeatable.")
  private Map<String, String> driverOptions = new HashMap<>();

  @Option(
      names = "--devices",
      paramLabel = "URL",
      description =
          "Call the site's doors and lifts at this MQTT broker, or use simulated:devices.")
  private @Nullable String devices;

  public boolean isGiven() {
    return address != null;
  }

  /** Returns where the robots are, unless they keep to the clock. */
  public Optional<LiveService.Robots> robots(Settings settings) {
    if (address == null) {
      if (user != null
          || passwordFile != null
          || trusted != null
          || devices != null
          || !driverOptions.isEmpty()) {
        throw new InvalidInputException("the options of a broker or a driver need --broker");
      }
      return settings.isByPrecedence()
          ? Optional.of(new LiveService.Robots(SIMULATED, Map.of(), true))
          : Optional.empty();
    }
    if (address.contains("@")
        || (devices != null && devices.contains("@"))
        || driverOptions.containsKey(LinkSetup.PASSWORD)
        || driverOptions.containsKey(LinkSetup.DEVICES + "." + LinkSetup.PASSWORD)) {
      throw new InvalidInputException(
          "other users can read arguments; give --broker-user, and the password in "
              + PASSWORD_VARIABLE
              + " or --broker-password-file");
    }
    Map<String, String> options = new HashMap<>(driverOptions);
    Optional.ofNullable(user).ifPresent(name -> options.put(LinkSetup.USER, name));
    Optional.ofNullable(trusted).ifPresent(file -> options.put(LinkSetup.TRUSTED, file.toString()));
    Optional.ofNullable(devices).ifPresent(url -> options.put(LinkSetup.DEVICES, url));
    password().ifPresent(password -> options.put(LinkSetup.PASSWORD, password));
    try {
      return Optional.of(new LiveService.Robots(new URI(address), options, false));
    } catch (URISyntaxException e) {
      throw new InvalidInputException(
          "--broker must be an address such as mqtt://localhost:1883 (" + e.getReason() + ")", e);
    }
  }

  private Optional<String> password() {
    if (passwordFile == null) {
      return Optional.ofNullable(user == null ? null : System.getenv(PASSWORD_VARIABLE));
    }
    if (user == null) {
      throw new InvalidInputException("--broker-password-file needs --broker-user");
    }
    return Optional.of(SecretFile.read(passwordFile));
  }
}
