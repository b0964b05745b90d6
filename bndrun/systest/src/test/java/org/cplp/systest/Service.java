package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A live service in a process of its own. Every reply is held against its OpenAPI document. */
final class Service implements AutoCloseable {
  static final String TOKEN = "a-token-for-the-tests";
  static final String AUTHORIZED = "Authorization: Bearer " + TOKEN + "\r\n";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Compiling a schema takes far longer than a request. */
  private static final Map<JsonObject, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private final Process process;
  private final URI address;
  private final String greeting;
  private final JsonObject document;
  private final Set<String> operationsSeen = new TreeSet<>();

  Service(ProcessBuilder command) throws IOException, InterruptedException {
    command.environment().put("CPLP_TOKEN", TOKEN);
    process = command.redirectErrorStream(true).start();
    BufferedReader output = process.inputReader(UTF_8);
    StringBuilder printed = new StringBuilder();
    String line = output.readLine();
    for (; line != null && !line.startsWith("Serving on "); line = output.readLine()) {
      printed.append(line).append('\n');
    }
    assertNotNull(line, printed.toString());
    greeting = printed.toString();
    address = URI.create(line.split(" ", -1)[2]);
    new Thread(() -> output.lines().forEach(System.err::println)).start();
    document = JsonParser.parseString(send(request("/api/openapi.json")).body()).getAsJsonObject();
    forbidOtherFields(document);
  }

  /** Returns what it printed before it began to serve. */
  String greeting() {
    return greeting;
  }

  URI address() {
    return address;
  }

  ProcessHandle process() {
    return process.toHandle();
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(address.resolve(path)).header("Authorization", "Bearer " + TOKEN);
  }

  HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** Returns a request up to its body, for what an HTTP client would refuse to send. */
  static String head(String methodAndPath, String host, String headers) {
    return methodAndPath + " HTTP/1.1\r\nHost: " + host + "\r\n" + headers + "\r\n";
  }

  /** Writes all parts to a new connection, and reads nothing. */
  Socket sendRaw(String... parts) throws IOException {
    Socket socket = new Socket(address.getHost(), address.getPort());
    for (String part : parts) {
      socket.getOutputStream().write(part.getBytes(UTF_8));
    }
    return socket;
  }

  Stream<String> events(String lastId) throws IOException, InterruptedException {
    operationsSeen.add("get /api/events");
    return CLIENT
        .send(
            request("/api/events").header("Last-Event-ID", lastId).build(),
            HttpResponse.BodyHandlers.ofLines())
        .body();
  }

  /** Makes a request such as "POST /api/tasks"; single quotes in the body stand for double ones. */
  HttpResponse<String> attempt(String methodAndPath, String body)
      throws IOException, InterruptedException {
    String[] parts = methodAndPath.split(" ", 2);
    HttpResponse<String> reply =
        send(
            request(parts[1])
                .method(parts[0], HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
    checkAgainstDocument(parts[0].toLowerCase(Locale.ROOT), reply);
    return reply;
  }

  JsonElement call(int status, String methodAndPath, String body)
      throws IOException, InterruptedException {
    HttpResponse<String> reply = attempt(methodAndPath, body);
    assertEquals(status, reply.statusCode(), reply.body());
    return JsonParser.parseString(reply.body());
  }

  JsonObject get(String path) throws IOException, InterruptedException {
    return call(200, "GET " + path, "").getAsJsonObject();
  }

  /** Polls until the reply contains the text; the test's timeout ends a wait in vain. */
  void await(String path, String text) throws IOException, InterruptedException {
    while (!attempt("GET " + path, "").body().contains(text.replace('\'', '"'))) {
      Thread.sleep(50);
    }
  }

  /** Saves the history, and returns what {@code verify} says of it. */
  String verifyHistory(Path folder) throws IOException, InterruptedException {
    return verifyHistory(folder, "");
  }

  String verifyHistory(Path folder, String query) throws IOException, InterruptedException {
    JsonObject instance;
    JsonObject plan;
    // Old history may be dropped between two requests.
    do {
      instance = get("/api/instance" + query);
      plan = get("/api/plan" + query);
    } while (!instance.equals(get("/api/instance" + query)));
    Files.writeString(folder.resolve("history.json"), instance.toString());
    Files.writeString(folder.resolve("plan.json"), plan.toString());
    return new Product(folder).run("verify history.json plan.json").expect(0).out();
  }

  void download(String path, Path file) throws IOException, InterruptedException {
    operationsSeen.add("get " + path);
    assertEquals(
        200,
        CLIENT.send(request(path).build(), HttpResponse.BodyHandlers.ofFile(file)).statusCode());
  }

  /** Returns the documented operations that no request has tried. */
  List<String> untriedOperations() {
    return document.getAsJsonObject("paths").entrySet().stream()
        .flatMap(
            path ->
                path.getValue().getAsJsonObject().keySet().stream()
                    .map(method -> method + " " + path.getKey()))
        .filter(operation -> !operationsSeen.contains(operation))
        .toList();
  }

  /** Waits for it to end by itself. */
  int exitCode() throws InterruptedException {
    return process.waitFor();
  }

  /** Ends it as a power cut would. */
  void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  /** The document leaves room for later fields, but those of today must all be in it. */
  private static void forbidOtherFields(JsonElement part) {
    if (part instanceof JsonObject object) {
      object.asMap().values().forEach(Service::forbidOtherFields);
      if (object.has("properties") && !object.has("additionalProperties")) {
        object.addProperty("additionalProperties", false);
      }
    } else if (part instanceof JsonArray array) {
      array.forEach(Service::forbidOtherFields);
    }
  }

  private synchronized void checkAgainstDocument(String method, HttpResponse<String> reply) {
    JsonObject paths = document.getAsJsonObject("paths");
    String path =
        paths.keySet().stream()
            .filter(
                template ->
                    paths.getAsJsonObject(template).has(method)
                        && reply
                            .uri()
                            .getRawPath()
                            .matches(template.replaceAll("\\{\\w+}", "[^/]*")))
            .findFirst()
            .orElseThrow();
    operationsSeen.add(method + " " + path);
    JsonObject responses =
        paths.getAsJsonObject(path).getAsJsonObject(method).getAsJsonObject("responses");
    JsonObject documented =
        responses.has(String.valueOf(reply.statusCode())) || reply.statusCode() != 503
            ? responses.getAsJsonObject(String.valueOf(reply.statusCode()))
            : document
                .getAsJsonObject("components")
                .getAsJsonObject("responses")
                .getAsJsonObject("Refused");
    assertNotNull(
        documented,
        method
            + " "
            + path
            + " is not documented to give "
            + reply.statusCode()
            + ": "
            + reply.body());
    String type = reply.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
    JsonObject schema =
        documented.getAsJsonObject("content").getAsJsonObject(type).getAsJsonObject("schema");
    if (type.endsWith("json")) {
      assertEquals(
          Set.of(),
          SCHEMAS.computeIfAbsent(schema, this::compile).validate(reply.body(), InputFormat.JSON),
          method + " " + path);
    }
  }

  private JsonSchema compile(JsonObject schema) {
    JsonObject whole = schema.deepCopy();
    whole.add("components", document.get("components"));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(whole.toString());
  }
}
