package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Consumer;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.InvalidInputException;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.StoreException;

/** All routes of a live site, behind the access check. */
@SuppressWarnings("serial") // It is never serialized.
public final class ApiServlet extends HttpServlet {
  private static final String CONTENT_POLICY =
      "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

  private final Router router;
  private final AccessCheck access;
  private final Consumer<String> warnings;

  public ApiServlet(LiveSite live, LiveService.Options options, Consumer<String> warnings) {
    this.warnings = warnings;
    access = new AccessCheck(options.token(), options.hostNames());
    router = new Router(live.apiJson().formats(), options.strict());
    new TaskRoutes(live).addTo(router);
    new SteeringRoutes(live).addTo(router);
    new RobotRoutes(live).addTo(router);
    new StatusRoutes(live).addTo(router);
    new EventStream(live.feed()).addTo(router);
    Assets.addTo(router);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Reply reply = answer(request);
    response.setStatus(reply.status());
    response.setContentType(reply.type() + ";charset=utf-8");
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Content-Security-Policy", CONTENT_POLICY);
    reply.headers().forEach(response::setHeader);
    // The container's writer sends a small reply in one piece, but hides that a client has left.
    try (Writer out =
        reply.type().equals(Reply.JSON)
            ? response.getWriter()
            : new BufferedWriter(new OutputStreamWriter(response.getOutputStream(), UTF_8))) {
      reply.body().writeTo(out);
    } catch (IOException clientLeft) {
      // There is no one left to tell.
    }
  }

  private Reply answer(HttpServletRequest request) throws IOException {
    String path = Addresses.rawPath(request);
    boolean needsToken = !Assets.isPublic(path) && !path.equals(StatusRoutes.HEALTH);
    try {
      access.check(request, needsToken);
    } catch (Problem problem) {
      return UnreadBody.leave(request, problem.toReply());
    }
    Reply reply = route(request, path);
    // Waiting for a body holds a thread, which a stranger must not be able to do.
    return needsToken ? UnreadBody.discard(request, reply) : UnreadBody.leave(request, reply);
  }

  private Reply route(HttpServletRequest request, String path) throws IOException {
    try {
      return router.route(request, path);
    } catch (Problem problem) {
      return problem.toReply();
    } catch (InvalidInputException e) {
      return new Problem(400, String.valueOf(e.getMessage())).toReply();
    } catch (StoreException e) {
      return new Problem(503, String.valueOf(e.getMessage())).toReply();
    } catch (RuntimeException e) {
      warnings.accept("a request failed: " + Traces.full(e));
      return new Problem(500, "an internal error; the service's log has it").toReply();
    }
  }
}
