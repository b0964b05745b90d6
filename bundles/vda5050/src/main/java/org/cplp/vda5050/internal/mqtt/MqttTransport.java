package org.cplp.vda5050.internal.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.model.InvalidInputException;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A connection to an MQTT broker that is made again whenever it breaks. */
public final class MqttTransport implements Transport {

  private static final long RETRY_SECONDS = 1;
  private static final long FLUSH_MILLIS = 500;
  private static final int TIMEOUT_SECONDS = 10;
  private static final int MAX_QUEUED = 100_000;
  private static final int MAX_FURTHER_FAILURES = 2;

  private final LinkSetup setup;
  private final BrokerAddress broker;
  private final List<String> topics;
  private final List<String> furtherTopics;

  /** How often in a row the connection has ended on asking for the further topics. */
  private int furtherFailures;

  private final MqttConnectOptions options = new MqttConnectOptions();
  private final MqttAsyncClient client;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final ScheduledExecutorService connector = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> attempts;
  private volatile Optional<String> fault = Optional.of("the broker is not connected yet");

  /** Connects, and subscribes. It works on if the broker denies the further topics. */
  public MqttTransport(
      LinkSetup setup, String clientId, List<String> topics, List<String> furtherTopics) {
    this.setup = setup;
    this.topics = topics;
    this.furtherTopics = furtherTopics;
    URI address = setup.address();
    broker = BrokerAddress.of(address);
    configure(broker.secure());
    try {
      // Each attempt to connect sets the real address.
      client = new MqttAsyncClient("tcp://localhost", clientId, new MemoryPersistence());

    } catch (MqttException e) {
      throw new InvalidInputException(address + ": " + e.getMessage(), e);
    }
    client.setCallback(new Callback());
    attempts = connector.scheduleWithFixedDelay(this::connect, 0, RETRY_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public List<Message> receive() {
    List<Message> messages = new ArrayList<>();
    inbox.drainTo(messages);
    return messages;
  }

  @Override
  public void publish(String topic, String payload) {
    try {
      client.publish(topic, payload.getBytes(UTF_8), 0, false);
    } catch (MqttException lost) {
      // The standard allows for loss: what is not acknowledged is sent again.
    }
  }

  @Override
  public Optional<String> fault() {
    return fault;
  }

  @Override
  public void close() {
    attempts.cancel(true);
    connector.shutdownNow();
    try {
      if (client.isConnected()) {
        // A pause may be the last thing that was published.
        client.disconnectForcibly(FLUSH_MILLIS, TimeUnit.SECONDS.toMillis(RETRY_SECONDS));
      }
      client.close(true);
    } catch (MqttException stillConnecting) {
      // Its threads end when the attempt does.
    }
  }

  private void configure(boolean secure) {
    Map<String, String> given = setup.options();
    options.setConnectionTimeout(TIMEOUT_SECONDS);
    options.setKeepAliveInterval(TIMEOUT_SECONDS);
    options.setMaxInflight(MAX_QUEUED);
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setHttpsHostnameVerificationEnabled(true);
    if (given.containsKey(LinkSetup.USER)) {
      options.setUserName(given.get(LinkSetup.USER));
    }
    String password = given.get(LinkSetup.PASSWORD);
    if (password != null) {
      options.setPassword(password.toCharArray());
      if (!secure && !broker.isLoopback()) {
        setup.warnings().accept("the broker's password is sent unencrypted; use mqtts://");
      }
    }
    String trusted = given.get(LinkSetup.TRUSTED);
    if (trusted != null && !secure) {
      throw new InvalidInputException(
          "certificates are given, but the broker's address does not begin with mqtts://");
    } else if (trusted != null) {
      options.setSocketFactory(Certificates.trusting(Path.of(trusted)));
    }
  }

  private void connect() {
    if (fault.isEmpty() && client.isConnected()) {
      return;
    }
    try {
      long patience = TimeUnit.SECONDS.toMillis(2L * TIMEOUT_SECONDS);
      if (!client.isConnected()) {
        options.setServerURIs(new String[] {broker.resolve()});
        client.connect(options).waitForCompletion(patience);
      }
      if (!subscribe(topics, patience)) {
        throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
      }
      subscribeFurther(patience);
      fault = Optional.empty();
    } catch (MqttException | UnknownHostException | IllegalArgumentException e) {
      fail(e);
    }
  }

  /**
   * A broker may end the connection over a topic that it denies, so these are given up after a few
   * tries.
   */
  private void subscribeFurther(long patience) throws MqttException {
    if (furtherTopics.isEmpty() || furtherFailures > MAX_FURTHER_FAILURES) {
      return;
    }
    boolean granted =
        furtherFailures++ < MAX_FURTHER_FAILURES && subscribe(furtherTopics, patience);
    if (!granted) {
      setup
          .warnings()
          .accept(
              "the broker denies some of these topics, so factsheets or robots of version 3 may go unheard: "
                  + String.join(" ", furtherTopics));
    }
    furtherFailures = furtherFailures > MAX_FURTHER_FAILURES ? furtherFailures : 0;
  }

  /** Returns whether all are granted. The standard has only connection messages acknowledged. */
  private boolean subscribe(List<String> filters, long patience) throws MqttException {
    IMqttToken subscription =
        client.subscribe(
            filters.toArray(String[]::new),
            filters.stream().mapToInt(filter -> filter.endsWith("/connection") ? 1 : 0).toArray());
    subscription.waitForCompletion(patience);
    return IntStream.of(subscription.getGrantedQos())
        .noneMatch(qos -> qos == MqttException.REASON_CODE_SUBSCRIBE_FAILED);
  }

  private void fail(Throwable failure) {
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    Optional<String> current =
        Optional.of(
            "the broker "
                + setup.address()
                + " is not connected: "
                + Objects.requireNonNullElse(cause.getMessage(), "the connection was closed"));
    if (!current.equals(fault) && !attempts.isCancelled()) {
      setup.warnings().accept(current.get() + "; trying again");
    }
    fault = current;
  }

  private final class Callback implements MqttCallback {
    @Override
    public void connectionLost(Throwable cause) {
      fail(cause);
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) throws InterruptedException {
      inbox.put(new Message(topic, ByteBuffer.wrap(message.getPayload()), message.isRetained()));
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
      // Only a robot's state says that it has a message.
    }
  }
}
