package org.cplp.server.internal.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Sites;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.live.FleetAlerts;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.map.ComparedMaps;
import org.cplp.server.internal.map.MapChange;
import org.cplp.server.internal.map.MapFiles;
import org.cplp.server.internal.map.MapMemory;
import org.cplp.server.internal.map.MapReport;
import org.cplp.server.internal.map.StartingMap;
import org.cplp.server.internal.store.Backup;
import org.cplp.server.internal.store.Database;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Holds a data folder, and the site that runs on it. To change the map, it closes the site and
 * opens it again, as a restart would.
 */
public final class SiteHost implements AutoCloseable {
  private static final long REST_TIMEOUT_SECONDS = 60;
  private static final long POLL_MILLIS = 50;

  /** The services that a site runs on. */
  public record Services(Sites sites, InternalFormats formats, RobotControls controls) {}

  /**
   * The map that the site runs on.
   *
   * @param state a text that no other map of this site, before or after, has
   * @param length the characters in its file
   */
  public record MapInUse(Instance map, int number, String state, long length) {}

  /** What a change would do or has done, and the map that is in use after it. */
  public record Outcome(MapReport report, MapInUse inUse) {}

  /** Makes the next map. It may refuse, and must change nothing. */
  public interface Edit {
    Instance apply(MapInUse inUse, MapMemory memory);
  }

  private final Services services;
  private final Settings settings;
  private final LiveService.Options options;
  private final Consumer<String> warnings;
  private final Consumer<String> notes;
  private final MapFiles files;
  private final Database database;
  private final ReadWriteLock switching = new ReentrantReadWriteLock();
  private volatile @Nullable LiveSite live;
  private volatile @Nullable MapInUse mapInUse;
  private final FatalErrors fatalErrors = new FatalErrors();
  private final FleetAlerts alerts = new FleetAlerts();
  private volatile boolean closed;

  /** Opens the folder, takes what is new in the instance, and starts the clock. */
  public SiteHost(
      Services services,
      Instance instance,
      Settings settings,
      LiveService.Options options,
      Consumer<String> warnings,
      Consumer<String> notes) {
    this.services = services;
    this.settings = settings;
    this.options = options;
    this.warnings = warnings;
    this.notes = notes;
    options.backup().ifPresent(file -> Backup.restore(file, options.data()));
    files = new MapFiles(services.formats(), options.data());
    database =
        Database.open(
            options.data(),
            sql -> StoredSite.seed(sql, instance, services.formats(), options.robots()));
    database.damage().thenAccept(damage -> fatalErrors.report("the database", damage));
    try {
      Instance map = startingMap(instance);
      PauseMarker.apply(options.data(), database, warnings);
      open(map, site -> new FileImport(site, warnings, notes).takeWhatIsNew(instance));
    } catch (StoreException e) {
      closeSite();
      throw new InvalidInputException(options.data() + ": " + e.getMessage(), e);
    } catch (RuntimeException | Error e) {
      closeSite();
      throw e;
    }
    fatalErrors.watch(new Stopping(), warnings);
  }

  public FatalErrors fatalErrors() {
    return fatalErrors;
  }

  public FleetAlerts alerts() {
    return alerts;
  }

  /**
   * Returns the site as it is now. It may be closed at any moment, unless {@link #using} is held.
   */
  public LiveSite live() {
    return requireNonNull(live);
  }

  /** Returns the lock that keeps the map from being changed. */
  public Lock using() {
    return switching.readLock();
  }

  public MapInUse map() {
    return requireNonNull(mapInUse);
  }

  /** Says what changing to this map would do, and changes nothing. */
  public synchronized Outcome tryMap(Edit edit) {
    MapMemory memory = new MapMemory(files, map().length());
    ComparedMaps maps = compare(edit, memory);
    return new Outcome(memory.limited(() -> reportOn(maps)), map());
  }

  private ComparedMaps compare(Edit edit, MapMemory memory) {
    Instance next = memory.read(() -> edit.apply(map(), memory));
    return memory.limited(() -> new ComparedMaps(files, map().map(), next));
  }

  private MapReport reportOn(ComparedMaps maps) {
    return database.read(sql -> new MapChange(sql, maps).report());
  }

  /**
   * Brings the fleet to rest, and changes the map unless the report has obstacles. Either way, the
   * fleet then goes on. Do not hold {@link #using}.
   *
   * @param audit records the change, in the transaction that makes it
   */
  public synchronized Outcome changeMap(Edit edit, BiConsumer<Sql, MapReport> audit) {
    LiveSite old = live();
    MapMemory memory = new MapMemory(files, map().length());
    ComparedMaps maps = compare(edit, memory);
    Instance map = maps.after();
    MapReport first = memory.limited(() -> reportOn(maps));
    if (closed) {
      throw new StoreException(new IOException("the service is stopping"));
    }
    if (first.differenceCount() == 0) {
      return new Outcome(new MapReport(List.of(), 0, Map.of(), List.of(), List.of()), map());
    }
    // A map that cannot be planned on must be refused before it is stored.
    memory
        .limited(
            () ->
                services
                    .sites()
                    .open(new Instance(map.roadmap(), map.fleet(), List.of(), List.of()), settings))
        .close();
    try {
      MapReport atRest = awaitRest(old, maps);
      MapReport report = atRest.obstacles().isEmpty() ? switchTo(old, maps, audit) : atRest;
      if (fatalErrors.reason().isPresent()) {
        throw new StoreException(new IOException("the service is stopping"));
      }
      return new Outcome(report, map());
    } finally {
      if (fatalErrors.reason().isEmpty()) {
        live().fleet().applyStoredStop();
      }
    }
  }

  @Override
  public void close() {
    if (fatalErrors.dismiss()) {
      closeSite();
    } else {
      // That takes a limited time, whatever hangs.
      fatalErrors.stopped().toCompletableFuture().join();
    }
  }

  private synchronized void closeSite() {
    closed = true;
    try (database) {
      Optional.ofNullable(live).ifPresent(LiveSite::close);
    }
  }

  /** What {@link FatalErrors} does to the site. */
  private final class Stopping implements FatalErrors.Service {
    @Override
    public void refuseWork(Throwable cause) {
      closed = true;
      live().writer().abort(cause);
    }

    @Override
    public boolean pauseRealRobots() {
      if (!live().hasRealRobots()) {
        return false;
      }
      live().fleet().pauseRealRobots();
      return true;
    }

    @Override
    public void close() {
      if (live().hasRealRobots()) {
        PauseMarker.leave(options.data(), warnings);
      }
      closeSite();
    }
  }

  private Instance startingMap(Instance file) {
    try {
      files.clearTemporaryFiles();
      return database.change(sql -> new StartingMap(files, options, notes).choose(sql, file));
    } catch (InvalidInputException | StoreException e) {
      throw new InvalidInputException(options.data() + ": " + e.getMessage(), e);
    }
  }

  private void open(Instance map, Consumer<LiveSite> beforeRunning) {
    LiveSite site =
        LiveSite.open(database, services.sites(), files, map, settings, options, warnings);
    live = site;
    mapInUse = describe(site);
    site.site()
        .addListener(
            new SiteListener() {
              @Override
              public void serviceChanged(ServiceInfo provider) {
                notes.accept("switched to " + Providers.describe(provider));
              }
            });
    beforeRunning.accept(site);
    site.run(services.controls());
    alerts.follow(site);
    stopOn("writing the database", site.writer().failure());
    stopOn("planning", site.site().failure());
    site.control().ifPresent(control -> stopOn("steering the robots", control.failure()));
    stopOn("sending to a webhook", site.webhooks().failure());
  }

  private MapInUse describe(LiveSite site) {
    String text = files.write(site.map());
    return new MapInUse(
        site.map(), site.mapNumber(), site.mapNumber() + Digests.ofText(text), text.length());
  }

  private void stopOn(String part, CompletionStage<Throwable> failure) {
    failure.thenAccept(cause -> fatalErrors.report(part, cause));
  }

  /** By precedence, robots may drive on through the change wherever the map stays as it is. */
  private MapReport awaitRest(LiveSite old, ComparedMaps maps) {
    double rests = old.change(site -> site.setStopped(true));
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(REST_TIMEOUT_SECONDS);
    while (!closed
        && System.nanoTime() - deadline < 0
        && (settings.isByPrecedence()
            ? old.site().outlook().robots().stream()
                .anyMatch(robot -> robot.state() == Outlook.State.DRIVING)
            : old.clock().getAsDouble() < rests)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    old.writer().awaitStored();
    return reportOn(maps);
  }

  /**
   * The site may have changed since it was last looked at, so the check is made again once it is
   * closed.
   */
  private MapReport switchTo(LiveSite old, ComparedMaps maps, BiConsumer<Sql, MapReport> audit) {
    switching.writeLock().lock();
    Instance inUse = old.map();
    try {
      old.close();
      MapReport report =
          database.change(
              sql -> {
                MapChange change = new MapChange(sql, maps);
                MapReport checked = change.report();
                if (checked.obstacles().isEmpty()) {
                  change.apply();
                  audit.accept(sql, checked);
                }
                return checked;
              });
      inUse = report.obstacles().isEmpty() ? maps.after() : inUse;
      return report;
    } finally {
      try {
        if (fatalErrors.reason().isEmpty()) {
          open(inUse, site -> {});
        }
      } catch (RuntimeException | Error e) {
        fatalErrors.report("opening the site again after a change of the map", e);
      } finally {
        switching.writeLock().unlock();
      }
    }
  }
}
