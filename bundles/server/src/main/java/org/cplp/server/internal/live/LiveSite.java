package org.cplp.server.internal.live;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.jobs.DatedJobs;
import org.cplp.server.internal.jobs.TaskSubmissions;
import org.cplp.server.internal.map.MapFiles;
import org.cplp.server.internal.store.Database;
import org.cplp.server.internal.store.DatabaseWriter;
import org.cplp.server.internal.store.Event;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Deliveries;
import org.cplp.server.internal.tables.Maps;
import org.cplp.server.internal.tables.Retention;

/** A site on the wall clock, tied to its database. */
public final class LiveSite implements DatabaseWriter.Observer, AutoCloseable {
  private static final long PRUNE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long BATCH_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Database database;
  private final LiveService.Options options;
  private final Consumer<String> warnings;
  private final Instance map;
  private final ApiJson apiJson;
  private final SiteClock clock;
  private final Site site;
  private final DatabaseWriter writer;
  private final EventFeed feed = new EventFeed();
  private final CallTimes calls = new CallTimes();
  private final Settings settings;
  private final String siteId;
  private final MapFiles files;
  private final int mapNumber;
  private final Webhooks webhooks;
  private final SiteWatch watch;
  private final FleetCommands fleet;
  private Optional<DemoStream> demo = Optional.empty();
  private volatile Optional<RobotControl> control = Optional.empty();
  private volatile boolean stopping;
  private long nextPrune = System.nanoTime() + PRUNE_NANOS;

  private LiveSite(
      Database database,
      Sql sql,
      Sites sites,
      MapFiles files,
      Instance instance,
      Settings settings,
      LiveService.Options options,
      Consumer<String> warnings) {
    this.database = database;
    this.options = options;
    this.warnings = warnings;
    this.settings = settings;
    siteId = SiteValues.text(sql, SiteValues.SITE);
    this.files = files;
    fleet = new FleetCommands(this, sql);
    clock = new SiteClock(sql, options.timeScale());
    apiJson =
        new ApiJson(
            files.formats(), instance.roadmap(), new CopyOnWriteArrayList<>(), clock.dates());
    mapNumber = Maps.current(sql).number();
    double time = SiteValues.number(sql, SiteValues.TIME);
    List<Agents.Row> robots = Agents.all(sql, time);
    apiJson.agents().addAll(StoredSite.agents(sql, robots, time));
    map = new Instance(instance.roadmap(), instance.fleet(), List.of(), List.of());
    feed.publish(Event.all(sql));
    site =
        sites.resume(
            new Instance(instance.roadmap(), instance.fleet(), apiJson.agents(), List.of()),
            settings,
            StoredSite.snapshot(sql, apiJson, robots, settings.isByPrecedence()));
    writer = new DatabaseWriter(database.connect(), this);
    webhooks = new Webhooks(this, siteId, options.webhooks());
    // What follows a change that was not recorded must not be stored.
    site.addListener(
        WatchedListener.of(
            new SiteRecorder(writer, apiJson, calls, webhooks, warnings), writer::abort));
    watch = new SiteWatch(site, warnings);
    site.setPaused(SiteValues.number(sql, SiteValues.PAUSED) > 0);
    Stream.of(ServiceKind.values())
        .filter(kind -> settings.service(kind).isEmpty())
        .forEach(kind -> restoreChoice(kind, SiteValues.text(sql, SiteValues.choice(kind))));
  }

  /** Opens the site as it was stored. Nothing moves until it is {@linkplain #run run}. */
  public static LiveSite open(
      Database database,
      Sites sites,
      MapFiles files,
      Instance map,
      Settings settings,
      LiveService.Options options,
      Consumer<String> warnings) {
    DatedJobs.retime(database, options.timeScale(), warnings);
    LiveSite live =
        database.read(
            sql -> new LiveSite(database, sql, sites, files, map, settings, options, warnings));
    live.writer.start();
    return live;
  }

  /** Connects the robots, if they have a driver, and starts the clock. */
  public void run(RobotControls controls) {
    fleet.applyStoredStop();
    control =
        options
            .robots()
            .map(
                robots ->
                    fleet.connect(
                        controls,
                        setupFor(robots),
                        action -> writer.record(transaction -> transaction.afterCommit(action))));
    fleet.applyStoredPauses();
    clock.setRunning(true);
    site.follow(clock);
    webhooks.start(warnings);
    if (options.demoRate() > 0) {
      demo =
          Optional.of(
              new DemoStream(this, options.demoRate() * options.timeScale(), settings.seed()));
    }
  }

  public FleetCommands fleet() {
    return fleet;
  }

  public SiteWatch watch() {
    return watch;
  }

  public Webhooks webhooks() {
    return webhooks;
  }

  public MapFiles files() {
    return files;
  }

  public Database database() {
    return database;
  }

  /** Returns the number of the map in use, which counts from 1. */
  public int mapNumber() {
    return mapNumber;
  }

  /** Returns the robots' control, unless they keep to the clock. */
  public Optional<RobotControl> control() {
    return control;
  }

  public boolean hasRealRobots() {
    return options.robots().filter(robots -> !robots.simulated()).isPresent();
  }

  /** Returns the roadmap and fleet, with no agents or tasks. */
  public Instance map() {
    return map;
  }

  public Site site() {
    return site;
  }

  public ApiJson apiJson() {
    return apiJson;
  }

  public SiteClock clock() {
    return clock;
  }

  public ZoneId zone() {
    return options.zone();
  }

  public EventFeed feed() {
    return feed;
  }

  public CallTimes calls() {
    return calls;
  }

  public DatabaseWriter writer() {
    return writer;
  }

  public TaskSubmissions submissions() {
    return new TaskSubmissions(writer, site, apiJson, map.fleet(), options.maxOpenTasks());
  }

  public <T> T read(Function<Sql, T> reader) {
    return database.read(reader);
  }

  /** Changes the site, and returns once that is stored. */
  public <T> T change(Function<Site, T> change) {
    writer.checkWritable();
    T result = change.apply(site);
    return writer.write(transaction -> result);
  }

  /** Applies a setting and stores it, so that it holds after a restart too. */
  public synchronized void set(String fact, Object value, Consumer<Site> apply) {
    writer.checkWritable();
    apply.accept(site);
    writer.record(transaction -> SiteValues.set(transaction.sql(), fact, value));
    writer.awaitStored();
  }

  @Override
  public void beforeChanges(Transaction transaction) {
    clock.store(transaction);
    if (System.nanoTime() - nextPrune > 0) {
      boolean more = Retention.apply(transaction.sql(), options.retention());
      int dropped =
          Deliveries.dropBefore(transaction.sql(), clock.getAsDouble() - options.retention());
      if (dropped > 0) {
        warnings.accept(
            dropped + " webhook messages were never taken, and are dropped with the history");
      }
      nextPrune = System.nanoTime() + (more ? BATCH_PAUSE_NANOS : PRUNE_NANOS);
    }
  }

  @Override
  public void published(List<Event> events) {
    feed.publish(events);
  }

  @Override
  public void faultChanged(Optional<String> fault) {
    // The simulated robots must not drive on plans that no one can be told of.
    clock.setRunning(fault.isEmpty() && !stopping);
    warnings.accept(
        fault
            .map(
                reason ->
                    "the database cannot be written ("
                        + reason
                        + "); the site's clock is held and new work is refused until it can")
            .orElse("the database can be written again"));
  }

  @Override
  public void close() {
    if (stopping) {
      return;
    }
    stopping = true;
    demo.ifPresent(DemoStream::close);
    webhooks.close();
    watch.close();
    control.ifPresent(RobotControl::close);
    clock.setRunning(false);
    site.setPaused(true);
    writer.close();
    site.close();
    feed.close();
  }

  private LinkSetup setupFor(LiveService.Robots robots) {
    Map<String, String> driverOptions = new HashMap<>(robots.options());
    driverOptions.put(LinkSetup.FIRST_SITE_ID, read(SiteValues::firstSiteId));
    return new LinkSetup(
        robots.address(),
        driverOptions,
        new Instance(map.roadmap(), map.fleet(), apiJson.agents(), List.of()),
        settings,
        siteId,
        clock,
        warnings);
  }

  private void restoreChoice(ServiceKind kind, String name) {
    try {
      if (!name.isEmpty()) {
        site.choose(kind, name);
      }
    } catch (InvalidInputException e) {
      warnings.accept("the stored choice is not restored: " + e.getMessage());
    }
  }
}
