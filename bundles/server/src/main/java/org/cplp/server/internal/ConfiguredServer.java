package org.cplp.server.internal;

import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Timing;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.SecretFile;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.metatype.annotations.Designate;

/** Runs the live service while Configuration Admin has a configuration for it. */
@Component(
    configurationPid = ConfiguredServer.PID,
    configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ServerConfig.class)
public final class ConfiguredServer {
  static final String PID = "org.cplp.server";

  private static final String MAP_OPTION = "map.";
  private static final String DRIVER_OPTION = "driver.";

  /** The keys that the container adds by itself. */
  private static final Pattern OWN_KEYS =
      Pattern.compile("(service|component|felix|org\\.apache\\.karaf|osgi)\\..*|.*\\.target");

  private final LiveService.Running running;

  @Activate
  public ConfiguredServer(
      ServerConfig config,
      Map<String, Object> properties,
      @Reference LiveService service,
      @Reference InternalFormats formats,
      @Reference LoggerFactory loggers) {
    Logger log = loggers.getLogger(ConfiguredServer.class);
    Consumer<String> warnings = warning -> log.warn("{}", warning);
    warnOfUnknownKeys(properties, warnings);
    ReadOptions reading = ReadOptions.NONE.warningTo(warnings);
    for (Map.Entry<String, String> option : withPrefix(MAP_OPTION, properties).entrySet()) {
      reading = reading.with(option.getKey(), option.getValue());
    }
    Instance instance = formats.readInstance(required("map", config.map()), reading);
    running =
        service.start(
            instance,
            settings(config, instance),
            options(config, properties, reading),
            warnings,
            note -> log.info("{}", note));
    // The process is the container's, so it goes on. The routes answer 503 with the cause.
    running.failure().thenAccept(message -> log.error("{}", message));
    log.info("serving {} with data in {}", config.map(), config.data());
  }

  @Deactivate
  void stop() {
    running.close();
  }

  private static Settings settings(ServerConfig config, Instance instance) {
    Settings settings =
        Settings.of(Profile.DEFAULT)
            .withLookahead(Timing.USUAL.lookahead() * config.time$_$scale());
    if (config.broker().isEmpty()) {
      return settings.withMargin(config.margin() == -1 ? 0 : config.margin());
    }
    if (config.time$_$scale() != 1) {
      throw new InvalidInputException(PID + ": a broker's robots take no time-scale");
    }
    return settings
        .withPrecedence()
        .withMargin(
            config.margin() == -1
                ? LiveService.Robots.usualMargin(instance.fleet())
                : config.margin());
  }

  private static LiveService.Options options(
      ServerConfig config, Map<String, Object> properties, ReadOptions reading) {
    Map<String, String> driverOptions = withPrefix(DRIVER_OPTION, properties);
    if (!config.broker$_$password$_$file().isEmpty()) {
      driverOptions.put(
          LinkSetup.PASSWORD, SecretFile.read(Path.of(config.broker$_$password$_$file())));
    }
    if (config.broker().isEmpty() && !driverOptions.isEmpty()) {
      throw new InvalidInputException(PID + ": the options of a driver need a broker");
    }
    return new LiveService.Options(
        required("data", config.data()),
        Quantities.positive("time-scale", config.time$_$scale()),
        Quantities.seconds("retain", config.retain()),
        (int) Quantities.positive("max-open-tasks", config.max$_$open$_$tasks()),
        0,
        // The container decides where its web server listens, so a token is always needed.
        new LiveService.Access(
            SecretFile.readTokens(required("token-file", config.token$_$file())),
            config.view$_$token$_$file().isEmpty()
                ? ""
                : SecretFile.read(Path.of(config.view$_$token$_$file())).strip(),
            words(config.allow$_$host()).collect(Collectors.toSet())),
        false,
        words(config.broker())
            .findFirst()
            .map(address -> new LiveService.Robots(URI.create(address), driverOptions, false)),
        words(config.webhook()).map(URI::create).toList(),
        reading,
        config.accept$_$map$_$change(),
        Optional.empty(),
        words(config.time$_$zone())
            .findFirst()
            .map(ReadOptions::zoneNamed)
            .orElseGet(ZoneId::systemDefault));
  }

  private static void warnOfUnknownKeys(Map<String, Object> properties, Consumer<String> warnings) {
    Map<String, Object> given = new TreeMap<>(properties);
    given
        .keySet()
        .removeIf(
            key ->
                key.startsWith(MAP_OPTION)
                    || key.startsWith(DRIVER_OPTION)
                    || OWN_KEYS.matcher(key).matches());
    new InputWarnings(warnings)
        .checkKeys(
            Node.root(Map.of(PID, given)).get(PID),
            Arrays.stream(ServerConfig.class.getDeclaredMethods())
                .map(key -> key.getName().replace("$_$", "-"))
                .sorted()
                .toList());
  }

  private static Map<String, String> withPrefix(String prefix, Map<String, Object> properties) {
    Map<String, String> options = new HashMap<>();
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            options.put(key.substring(prefix.length()), value.toString());
          }
        });
    return options;
  }

  private static Path required(String key, String path) {
    if (path.isEmpty()) {
      throw new InvalidInputException(PID + ": the key \"" + key + "\" is missing");
    }
    return Path.of(path);
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split("\\s+", -1)).filter(word -> !word.isEmpty());
  }
}
