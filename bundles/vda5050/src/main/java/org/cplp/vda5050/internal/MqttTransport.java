package org.cplp.vda5050.internal;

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
import java.util.stream.Stream;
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
final class MqttTransport implements Transport {

  private static final long RETRY_SECONDS = 1;
  private static final int TIMEOUT_SECONDS = 10;
  private static final int MAX_QUEUED = 100_000;

  private final LinkSetup setup;
  private final BrokerAddress broker;
  private final String[] topics;
  private final List<String> otherVersionsTopics;
  private final MqttConnectOptions options = new MqttConnectOptions();
  private final MqttAsyncClient client;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final ScheduledExecutorService connector = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> attempts;
  private volatile Optional<String> fault = Optional.of("the broker is not connected yet");

  MqttTransport(LinkSetup setup, DriverOptions given) {
    this.setup = setup;
    topics =
        Stream.of("connection", "state", "visualization")
            .map(topic -> given.topicPrefix() + "+/+/" + topic)
            .toArray(String[]::new);
    URI address = setup.address();
    otherVersionsTopics = new ArrayList<>(given.otherVersionsTopics());
    broker = BrokerAddress.of(address);
    configure(broker.secure());
    try {
      // Each attempt to connect sets the real address.
      client =
          new MqttAsyncClient("tcp://localhost", "cplp-" + setup.siteId(), new MemoryPersistence());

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
        client.disconnectForcibly(0, TimeUnit.SECONDS.toMillis(RETRY_SECONDS));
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
      IMqttToken subscription = client.subscribe(topics, new int[] {1, 0, 0});
      subscription.waitForCompletion(patience);
      if (IntStream.of(subscription.getGrantedQos())
          .anyMatch(qos -> qos == MqttException.REASON_CODE_SUBSCRIBE_FAILED)) {
        throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
      }
      fault = Optional.empty();
      listenForOtherVersions();
    } catch (MqttException | UnknownHostException | IllegalArgumentException e) {
      fail(e);
    }
  }

  /** This only serves a warning. A broker may end the connection for it, so it is tried once. */
  private void listenForOtherVersions() throws MqttException {
    String[] others = otherVersionsTopics.toArray(String[]::new);
    otherVersionsTopics.clear();
    if (others.length > 0) {
      client.subscribe(others, new int[others.length]);
    }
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
