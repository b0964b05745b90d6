package org.cplp.server.internal.routes;

import com.google.gson.JsonParser;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Closures;
import org.cplp.server.internal.tables.PausedRobots;

/** Steering the site: robots, lanes, services and pausing. */
record SteeringRoutes(LiveSite live) {
  void addTo(Router router) {
    router
        .on(
            "GET",
            "/api/agents",
            call ->
                Reply.json(
                    200,
                    live
                        .read(sql -> Agents.all(sql, SiteValues.number(sql, SiteValues.TIME)))
                        .stream()
                        .map(live.apiJson()::agent)
                        .toList()))
        .on("POST", "/api/agents", this::addAgent)
        .on("DELETE", "/api/agents/*", call -> retire(call))
        .on(
            "GET",
            "/api/closures",
            call -> Reply.json(200, live.apiJson().edges(live.read(Closures::all))))
        .on(
            "POST",
            "/api/closures",
            call -> setClosed(call, call.body("source", "target", "bothWays")::get, true))
        .on(
            "DELETE",
            "/api/closures",
            call -> setClosed(call, call::query, false),
            "source",
            "target",
            "bothWays")
        .on("GET", "/api/services", call -> services())
        .on("PUT", "/api/services/*", this::choose)
        .on("POST", "/api/pause", call -> setPaused(call, true))
        .on("POST", "/api/resume", call -> setPaused(call, false))
        .on("POST", "/api/fleet/stop", call -> setStopped(call, true))
        .on("POST", "/api/fleet/resume", call -> setStopped(call, false));
  }

  static int agentNumber(LiveSite live, String name) {
    int agent = live.apiJson().agentNamed(name);
    if (agent < 0) {
      throw new Problem(404, "there is no robot \"" + name + "\"");
    }
    return agent;
  }

  private Reply addAgent(RoutedRequest call) {
    if (live.hasRealRobots()) {
      throw new Problem(
          409,
          "real robots join by reporting to the broker; a retired one comes back with the command resume");
    }
    Node body = call.body("name", "vertex", "type", "heading", "charge");
    String name = RoutedRequest.checkedName(body.get("name"));
    int vertex = vertex(body.get("vertex"));
    String type = body.get("type").textOr("");
    body.get("type").check(() -> live.map().fleet().type(type));
    Agent agent =
        new Agent(
            name,
            vertex,
            0,
            type,
            body.get("heading").isPresent()
                ? OptionalDouble.of(body.get("heading").number())
                : OptionalDouble.empty(),
            body.get("charge").numberOr(1));
    int number = change(site -> site.addAgent(agent));
    call.audit("added robot \"" + name + '"');
    return Reply.json(
        201, ApiJson.object("effectiveAt", live.apiJson().agents().get(number).joins()));
  }

  private Reply retire(RoutedRequest call) {
    int agent = agentNumber(live, call.name());
    double leaves = change(site -> site.retireAgent(agent));
    live.writer().record(transaction -> PausedRobots.remove(transaction.sql(), call.name()));
    call.audit("retired robot \"" + call.name() + '"');
    return Reply.json(200, ApiJson.object("effectiveAt", leaves));
  }

  private Reply setClosed(RoutedRequest call, Function<String, Node> lane, boolean closed) {
    Roadmap roadmap = live.apiJson().roadmap();
    int source = vertex(lane.apply("source"));
    int target = vertex(lane.apply("target"));
    Set<Integer> edges =
        Stream.of(
                roadmap.edgeBetween(source, target),
                lane.apply("bothWays").flagOr(true)
                    ? roadmap.edgeBetween(/* source= */ target, /* target= */ source)
                    : -1)
            .filter(edge -> edge >= 0)
            .collect(Collectors.toSet());
    if (edges.isEmpty()) {
      throw new Problem(
          400,
          "there is no lane from \""
              + roadmap.name(source)
              + "\" to \""
              + roadmap.name(target)
              + "\"");
    }
    double effective = change(site -> site.setClosed(edges, closed));
    call.audit(
        (closed ? "closed" : "opened")
            + " the lane from \""
            + roadmap.name(source)
            + "\" to \""
            + roadmap.name(target)
            + '"');
    return Reply.json(200, ApiJson.object("effectiveAt", effective));
  }

  private Reply services() {
    return Reply.json(
        200,
        JsonParser.parseString(live.apiJson().formats().writeServices(live.site().services())));
  }

  private Reply choose(RoutedRequest call) {
    ServiceKind kind = ServiceKind.labelled(call.name());
    String name = call.body("name").get("name").text();
    live.site().services().stream()
        .filter(
            service ->
                service.kind() == kind && service.name().equals(name) && !service.fault().isEmpty())
        .findFirst()
        .ifPresent(
            service -> {
              throw new Problem(
                  409,
                  "it is set aside until its bundle is updated, because it " + service.fault());
            });
    live.set(SiteValues.choice(kind), name, site -> site.choose(kind, name));
    call.audit("switched the " + kind.label() + " to \"" + name + '"');
    return services();
  }

  private Reply setStopped(RoutedRequest call, boolean stopped) {
    double effective = stopped ? live.fleet().stop() : live.fleet().resume();
    if (stopped) {
      call.auditStop("stopped the fleet");
    } else {
      call.audit("resumed the fleet");
    }
    return Reply.json(200, ApiJson.object("stopped", stopped, "effectiveAt", effective));
  }

  private Reply setPaused(RoutedRequest call, boolean paused) {
    live.set(SiteValues.PAUSED, paused, site -> site.setPaused(paused));
    call.audit(paused ? "paused planning" : "resumed planning");
    return Reply.json(200, ApiJson.object("paused", paused));
  }

  private <T> T change(Function<Site, T> change) {
    return Problem.onConflict(() -> live.change(change));
  }

  private int vertex(Node name) {
    String typed = name.text();
    Roadmap roadmap = live.apiJson().roadmap();
    return roadmap.vertexNamed(name.check(() -> roadmap.placeNamed(typed)));
  }
}
