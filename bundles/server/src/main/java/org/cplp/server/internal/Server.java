package org.cplp.server.internal;

import jakarta.servlet.Servlet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.Pages;
import org.cplp.api.model.Instance;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;
import org.cplp.server.internal.host.SiteHost;
import org.cplp.server.internal.http.Assets;
import org.cplp.server.internal.http.JettyErrors;
import org.cplp.server.internal.routes.ApiServlet;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Starts a live site, and puts its routes on the servlet whiteboard. */
@Component
public final class Server implements LiveService {
  private final BundleContext context;
  private final Sites sites;
  private final InternalFormats formats;
  private final RobotControls controls;
  private final Pages pages;
  private final Deque<Runnable> closers = new ArrayDeque<>();

  @Activate
  public Server(
      BundleContext context,
      @Reference Sites sites,
      @Reference InternalFormats formats,
      @Reference RobotControls controls,
      @Reference Pages pages) {
    this.pages = pages;
    this.controls = controls;
    this.context = context;
    this.sites = sites;
    this.formats = formats;
  }

  @Override
  public synchronized Running start(
      Instance instance,
      Settings settings,
      Options options,
      Consumer<String> warnings,
      Consumer<String> notes) {
    if (!closers.isEmpty()) {
      throw new IllegalStateException("a live site is running already");
    }
    Assets assets = Assets.of(pages);
    SiteHost host =
        new SiteHost(
            new SiteHost.Services(sites, formats, controls),
            instance,
            settings,
            options,
            warnings,
            notes);
    closers.push(host::close);
    ServiceRegistration<Servlet> routes =
        context.registerService(
            Servlet.class,
            new ApiServlet(host, options, assets, warnings),
            FrameworkUtil.asDictionary(Map.of("osgi.http.whiteboard.servlet.pattern", "/*")));
    // The site goes first: closing it ends the event streams that the whiteboard would wait for.
    closers.addLast(routes::unregister);
    try {
      closers.addLast(JettyErrors.register(context)::unregister);
    } catch (NoClassDefFoundError anotherWebServer) {
      // Its own pages then answer the requests that it cannot parse.
    }
    return new Running() {
      @Override
      public double time() {
        return host.live().clock().getAsDouble();
      }

      @Override
      public CompletionStage<String> failure() {
        return host.fatalErrors().stopped();
      }

      @Override
      public void fail(Throwable cause) {
        host.fatalErrors().report("a thread", cause);
      }

      @Override
      public void close() {
        stop();
      }
    };
  }

  @Deactivate
  synchronized void stop() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }
}
