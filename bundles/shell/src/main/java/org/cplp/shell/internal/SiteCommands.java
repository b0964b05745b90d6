package org.cplp.shell.internal;

import java.nio.file.Path;
import org.apache.felix.service.command.Descriptor;
import org.cplp.api.internal.Providers;
import org.cplp.api.io.Formats;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@code cplp:} commands of a Gogo or Karaf console. They work on one site at a time. */
@Component(
    service = SiteCommands.class,
    immediate = true,
    property = {
      "osgi.command.scope=cplp",
      "osgi.command.function=load",
      "osgi.command.function=start",
      "osgi.command.function=advance",
      "osgi.command.function=submit",
      "osgi.command.function=cancel",
      "osgi.command.function=status",
      "osgi.command.function=services",
      "osgi.command.function=switch"
    })
public final class SiteCommands {
  private final Sites sites;

  // Dynamic, so that updating the formats bundle does not close the site.
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  private volatile @Nullable Formats formats;

  private Settings settings = Settings.of(Profile.DEFAULT);
  private @Nullable OpenSite open;

  @Activate
  public SiteCommands(@Reference Sites sites) {
    this.sites = sites;
  }

  @Descriptor("Open a site on an instance file, closing the one before. Its clock stands at 0.")
  public synchronized String load(@Descriptor("instance file") String file) {
    Formats reader = formats;
    if (reader == null) {
      throw new IllegalStateException("the bundle org.cplp.formats is not active");
    }
    Instance instance = reader.readInstance(Path.of(file), ReadOptions.NONE);
    OpenSite opened = new OpenSite(instance.roadmap(), sites.open(instance, settings));
    close();
    open = opened;
    return "loaded "
        + instance.roadmap().vertexCount()
        + " vertices, "
        + instance.agents().size()
        + " agents and "
        + instance.tasks().size()
        + " tasks";
  }

  @Descriptor("Let the site's clock run in real time.")
  public String start() {
    return start(1);
  }

  @Descriptor("Let the site's clock run faster than real time.")
  public String start(@Descriptor("how many times faster") double scale) {
    Quantities.positive("the scale", scale);
    Site site = current().site();
    double from = site.status().time();
    long began = System.nanoTime();
    site.follow(() -> from + scale * (System.nanoTime() - began) / 1e9);
    return "started";
  }

  @Descriptor("Move the clock of a site that is not started.")
  public String advance(@Descriptor("seconds") double seconds) {
    Site site = current().site();
    site.advanceTo(site.status().time() + Quantities.seconds("the step", seconds));
    return status();
  }

  @Descriptor("Submit a job through the named vertices.")
  public String submit(@Descriptor("vertex names, in order") String... stops) {
    return "task " + current().submit(stops);
  }

  @Descriptor("Cancel a task whose first stop has not been reached.")
  public String cancel(@Descriptor("task number") int task) {
    return current().site().cancel(task).isPresent()
        ? "cancelled"
        : "not cancelled: task " + task + " is begun, finished or unknown";
  }

  @Descriptor("Show the clock, the tasks, and why any are blocked.")
  public String status() {
    return current().describe();
  }

  @Descriptor("List the planners and strategies; a star marks those in use.")
  public synchronized String services() {
    return Providers.listing(open == null ? sites.services(settings) : open.site().services());
  }

  /** Gogo finds a command named after a Java keyword under a leading underscore. */
  @Descriptor("Choose a planner or strategy by name, as in: switch priority deadline")
  public synchronized String _switch(
      @Descriptor("kind") String label, @Descriptor("name") String name) {
    ServiceKind kind = ServiceKind.labelled(label);
    sites.services(Settings.of(Profile.DEFAULT).withService(kind, name));
    settings = settings.withService(kind, name);
    if (open != null) {
      open.site().choose(kind, name);
    }
    return label + " is now " + (name.isEmpty() ? "chosen by ranking" : name);
  }

  @Deactivate
  synchronized void close() {
    if (open != null) {
      open.site().close();
    }
  }

  private synchronized OpenSite current() {
    if (open == null) {
      throw new IllegalStateException("no site is open; use: cplp:load FILE");
    }
    return open;
  }
}
