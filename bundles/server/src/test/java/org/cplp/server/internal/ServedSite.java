package org.cplp.server.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.LiveService;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.assignment.internal.LeastCostMatching;
import org.cplp.charging.internal.OpportunityCharging;
import org.cplp.control.internal.DriverFinder;
import org.cplp.dispatch.internal.WholeTaskPolicy;
import org.cplp.formats.internal.FileFormats;
import org.cplp.importers.internal.grid.MovingAiMapImporter;
import org.cplp.importers.internal.lif.LifImporter;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.site.SiteFactory;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.planner.clearing.internal.EscalatingPlanner;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.priority.internal.MostUrgentFirst;
import org.cplp.server.internal.host.SiteHost;
import org.cplp.server.internal.http.Assets;
import org.cplp.server.internal.routes.ApiServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;

/**
 * The live service in this process, on a free port of the loopback address. In all JSON that it is
 * given, single quotes stand for double ones.
 */
public final class ServedSite implements AutoCloseable {
  public static final FileFormats FORMATS =
      new FileFormats(List.of(new LifImporter(), new MovingAiMapImporter()));

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** How to start a site. Its data is in the folder {@code data} below the one given. */
  public static final class Start {
    private final Path folder;
    public ReadOptions reading = ReadOptions.NONE;
    public boolean acceptsMapChange;
    public Optional<Path> backup = Optional.empty();
    public Optional<LiveService.Robots> robots = Optional.empty();
    public RobotControls controls = new DriverFinder();
    public Map<ServiceKind, Object> services = Map.of();
    public Map<String, String> pageFiles = Map.of();

    public Start(Path folder) {
      this.folder = folder;
    }

    public ServedSite on(String file) throws Exception {
      return new ServedSite(this, file);
    }
  }

  private final List<String> log = new CopyOnWriteArrayList<>();
  private final SiteFactory sites = new SiteFactory(log::add);
  private final SiteHost host;
  private final org.eclipse.jetty.server.Server web;
  private long lastProvider;

  private ServedSite(Start start, String file) throws Exception {
    SippSearch search = new SippSearch();
    sites.setRouteSearch(search);
    Map.of(
            ServiceKind.PRECOMPUTE, new ExactPrecomputation(),
            ServiceKind.PRIORITIZED_PLANNER, new CcbsPlanner(search),
            ServiceKind.SHORT_PLANNER, new SippPlanner(search),
            ServiceKind.CLEARING_PLANNER, new EscalatingPlanner(search),
            ServiceKind.PRIORITY, new MostUrgentFirst(),
            ServiceKind.ASSIGNMENT, new LeastCostMatching(),
            ServiceKind.DISPATCH, new WholeTaskPolicy(),
            ServiceKind.CHARGING, new OpportunityCharging())
        .forEach((kind, usual) -> provide(kind, start.services.getOrDefault(kind, usual)));
    LiveService.Options options =
        new LiveService.Options(
            start.folder.resolve("data"),
            100,
            1e6,
            1000,
            0,
            new LiveService.Access(Map.of(), "", Set.of()),
            false,
            start.robots,
            List.of(),
            start.reading,
            start.acceptsMapChange,
            start.backup,
            ZoneId.of("Europe/Berlin"));
    Settings settings = Settings.of(Profile.DEFAULT).withLookahead(25);
    host =
        new SiteHost(
            new SiteHost.Services(sites, FORMATS, start.controls),
            FORMATS.readInstance(
                Files.writeString(start.folder.resolve("site.json"), file.replace('\'', '"')),
                start.reading),
            start.robots.isPresent() ? settings.withPrecedence() : settings,
            options,
            log::add,
            log::add);
    ServletContextHandler routes = new ServletContextHandler();
    routes.addServlet(new ApiServlet(host, options, new Assets(start.pageFiles), log::add), "/*");
    web =
        new org.eclipse.jetty.server.Server(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    web.setHandler(routes);
    web.start();
  }

  public SiteHost host() {
    return host;
  }

  /** Returns the warnings and notes so far, one to a line. */
  public String log() {
    return String.join("\n", log);
  }

  /** Makes a request such as "POST /api/tasks". Headers are names and values in turn. */
  public HttpResponse<String> attempt(String methodAndPath, String body, String... headers)
      throws IOException, InterruptedException {
    String[] parts = methodAndPath.split(" ", 2);
    URI address = web.getURI().resolve(parts[1]);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .method(parts[0], HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  public JsonElement call(int status, String methodAndPath, String body, String... headers)
      throws IOException, InterruptedException {
    HttpResponse<String> reply = attempt(methodAndPath, body, headers);
    assertEquals(status, reply.statusCode(), reply.body() + log());
    return JsonParser.parseString(reply.body());
  }

  public JsonObject get(String path) throws IOException, InterruptedException {
    return call(200, "GET " + path, "").getAsJsonObject();
  }

  /** Polls until the reply contains the text; the test's timeout ends a wait in vain. */
  public void await(String path, String text) throws IOException, InterruptedException {
    while (!attempt("GET " + path, "").body().contains(text.replace('\'', '"'))) {
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    host.close();
    sites.close();
    try {
      web.stop();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private void provide(ServiceKind kind, Object service) {
    sites.add(
        new Provider(
            ++lastProvider,
            kind,
            "only",
            service.getClass().getName(),
            -1,
            true,
            Provider.FIRST_FEATURES,
            service));
  }
}
