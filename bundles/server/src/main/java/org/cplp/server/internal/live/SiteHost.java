package org.cplp.server.internal.live;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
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
   * @param state a text that no other map of this site, before or after, has
   */
  public record MapInUse(Instance map, int number, String state) {}

  /** What a change would do or has done, and the map that is in use after it. */
  public record Outcome(MapReport report, MapInUse inUse) {}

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
  private boolean closed;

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
    try {
      open(
          startingMap(instance),
          site -> new FileImport(site, warnings, notes).takeWhatIsNew(instance));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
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
  public synchronized Outcome tryMap(Function<MapInUse, Instance> edit) {
    return new Outcome(reportOn(edit.apply(map())), map());
  }

  private MapReport reportOn(Instance map) {
    return database.read(sql -> new MapChange(sql, files, live().map(), map).report());
  }

  /**
   * Brings the fleet to rest, and changes the map unless the report has obstacles. Either way, the
   * fleet then goes on. Do not hold {@link #using}.
   *
   * @param audit records the change, in the transaction that makes it
   */
  public synchronized Outcome changeMap(
      Function<MapInUse, Instance> edit, BiConsumer<Sql, MapReport> audit) {
    LiveSite old = live();
    Instance map = edit.apply(map());
    MapReport first = reportOn(map);
    if (closed) {
      throw new StoreException(new IOException("the service is stopping"));
    }
    if (first.differenceCount() == 0) {
      return new Outcome(new MapReport(List.of(), 0, Map.of(), List.of(), List.of()), map());
    }
    // A map that cannot be planned on must be refused before it is stored.
    services
        .sites()
        .open(new Instance(map.roadmap(), map.fleet(), List.of(), List.of()), settings)
        .close();
    try {
      MapReport atRest = awaitRest(old, map);
      MapReport report = atRest.obstacles().isEmpty() ? switchTo(old, map, audit) : atRest;
      return new Outcome(report, map());
    } finally {
      live().fleet().applyStoredStop();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    Optional.ofNullable(live).ifPresent(LiveSite::close);
    database.close();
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
    mapInUse =
        new MapInUse(
            site.map(), site.mapNumber(), site.mapNumber() + Digests.ofText(files.write(map)));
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
  }

  /** By precedence, robots may drive on through the change wherever the map stays as it is. */
  private MapReport awaitRest(LiveSite old, Instance map) {
    double rests = old.change(site -> site.setStopped(true));
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(REST_TIMEOUT_SECONDS);
    while (System.nanoTime() - deadline < 0
        && (settings.isByPrecedence()
            ? old.site().outlook().robots().stream()
                .anyMatch(robot -> robot.state() == Outlook.State.DRIVING)
            : old.clock().getAsDouble() < rests)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    old.writer().write(transaction -> true);
    return reportOn(map);
  }

  /**
   * The site may have changed since it was last looked at, so the check is made again once it is
   * closed.
   */
  private MapReport switchTo(LiveSite old, Instance map, BiConsumer<Sql, MapReport> audit) {
    switching.writeLock().lock();
    Instance inUse = old.map();
    try {
      old.close();
      MapReport report =
          database.change(
              sql -> {
                MapChange change = new MapChange(sql, files, old.map(), map);
                MapReport checked = change.report();
                if (checked.obstacles().isEmpty()) {
                  change.apply();
                  audit.accept(sql, checked);
                }
                return checked;
              });
      inUse = report.obstacles().isEmpty() ? map : inUse;
      return report;
    } finally {
      try {
        open(inUse, site -> {});
      } finally {
        switching.writeLock().unlock();
      }
    }
  }
}
