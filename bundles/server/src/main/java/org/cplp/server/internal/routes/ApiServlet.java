package org.cplp.server.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.host.SiteHost;
import org.cplp.server.internal.http.AccessCheck;
import org.cplp.server.internal.http.Addresses;
import org.cplp.server.internal.http.Assets;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.http.UnreadBody;
import org.cplp.server.internal.live.FleetAlerts;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.map.MapMemory;
import org.cplp.server.internal.store.StoreException;

/** All routes of a live site, behind the access check. */
@SuppressWarnings("serial") // It is never serialized.
public final class ApiServlet extends HttpServlet {
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

  private final SiteHost host;
  private final LiveService.Options options;
  private final Assets assets;
  private volatile Routing routing;
  private final AccessCheck access;
  private final Consumer<String> warnings;

  /** The routes hold the site of one map. */
  private record Routing(LiveSite live, Router router) {}

  public ApiServlet(
      SiteHost host, LiveService.Options options, Assets assets, Consumer<String> warnings) {
    this.host = host;
    this.options = options;
    this.assets = assets;
    this.warnings = warnings;
    access = new AccessCheck(options.access());
    routing = new Routing(host.live(), routes(host, host.live(), options, host.alerts(), assets));
  }

  static Router routes(
      SiteHost host,
      LiveSite live,
      LiveService.Options options,
      FleetAlerts alerts,
      Assets assets) {
    Router router = new Router();
    new TaskRoutes(live).addTo(router);
    new SheetRoutes(live).addTo(router);
    new SteeringRoutes(live).addTo(router);
    new RobotRoutes(live).addTo(router);
    new StatusRoutes(live).addTo(router);
    new WatchRoutes(live, alerts).addTo(router);
    new MapRoutes(host, options).addTo(router);
    new AdminRoutes(live).addTo(router);
    new EventStream(live).addTo(router);
    assets.addTo(router);
    return router;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Reply reply = answer(request);
    response.setStatus(reply.status());
    response.setContentType(
        reply.type() + (reply.body() instanceof Reply.Text ? ";charset=utf-8" : ""));
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Content-Security-Policy", CONTENT_POLICY);
    reply.headers().forEach(response::setHeader);
    try {
      if (reply.body() instanceof Reply.Bytes bytes) {
        bytes.writeTo(response.getOutputStream());
      } else if (reply.body() instanceof Reply.Text text) {
        // The container's writer sends a small reply in one piece, but hides that a client has
        // left.
        try (Writer out =
            reply.type().equals(Reply.JSON)
                ? response.getWriter()
                : new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), UTF_8))) {
          text.writeTo(out);
        }
      }
    } catch (IOException clientLeft) {
      // There is no one left to tell.
    }
  }

  private Reply answer(HttpServletRequest request) throws IOException {
    String path = Addresses.rawPath(request);
    boolean needsToken = !assets.isPublic(path) && !path.equals(StatusRoutes.HEALTH);
    AccessCheck.Caller caller;
    try {
      caller = access.check(request, needsToken);
      if (needsToken
          && !caller.mayChange()
          && (!request.getMethod().equals("GET") || path.equals(AdminRoutes.BACKUP))) {
        throw new Problem(403, "this token may only look");
      }
    } catch (Problem problem) {
      return UnreadBody.leave(request, problem.toReply());
    }
    Reply reply = route(request, path, caller, needsToken && !path.equals(MapRoutes.MAP));
    // Waiting for a body holds a thread, which a stranger must not be able to do.
    return needsToken ? UnreadBody.discard(request, reply) : UnreadBody.leave(request, reply);
  }

  /**
   * @param keepsMap whether the map must not be changed while the route runs
   */
  private Reply route(
      HttpServletRequest request, String path, AccessCheck.Caller caller, boolean keepsMap)
      throws IOException {
    Optional<String> stopped = host.fatalErrors().reason();
    if (stopped.isPresent() && !assets.isPublic(path)) {
      return new Problem(503, stopped.get()).toReply();
    }
    // The body comes first, so that a slow client holds up no change of the map.
    Supplier<byte[]> body =
        caller.mayChange()
            ? RoutedRequest.readBody(request, path.equals(MapRoutes.MAP))
            : () -> new byte[0];
    Optional<Lock> lock = Optional.of(host.using()).filter(own -> keepsMap);
    lock.ifPresent(Lock::lock);
    try {
      Routing current = currentRouting();
      return current
          .router()
          .route(
              request,
              path,
              name ->
                  new RoutedRequest(request, name, body, caller, current.live(), options.strict()));
    } catch (Problem problem) {
      return problem.toReply();
    } catch (InvalidInputException e) {
      return new Problem(400, String.valueOf(e.getMessage())).toReply();
    } catch (MapMemory.TooLargeException e) {
      return new Problem(413, String.valueOf(e.getMessage())).toReply();
    } catch (StoreException e) {
      return new Problem(503, host.fatalErrors().reason().orElse(String.valueOf(e.getMessage())))
          .toReply();
    } catch (OutOfMemoryError e) {
      if (!request.getMethod().equals("GET")) {
        // The change may be half made.
        host.fatalErrors().report("a request", e);
      }
      return new Problem(503, "the service has too little memory for this request").toReply();
    } catch (RuntimeException e) {
      warnings.accept("a request failed: " + Traces.full(e));
      return new Problem(500, "an internal error; the service's log has it").toReply();
    } finally {
      lock.ifPresent(Lock::unlock);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private Routing currentRouting() {
    Routing current = routing;
    LiveSite live = host.live();
    if (current.live() != live) {
      current = new Routing(live, routes(host, live, options, host.alerts(), assets));
      routing = current;
    }
    return current;
  }
}
