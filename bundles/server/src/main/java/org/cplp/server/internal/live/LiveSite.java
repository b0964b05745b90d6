package org.cplp.server.internal.live;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.driver.RobotControls;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.cplp.server.internal.store.Agents;
import org.cplp.server.internal.store.Database;
import org.cplp.server.internal.store.Event;
import org.cplp.server.internal.store.Facts;
import org.cplp.server.internal.store.Journal;
import org.cplp.server.internal.store.Retention;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;

/** A site on the wall clock, tied to its database. */
public final class LiveSite implements Journal.Observer, AutoCloseable {
  private static final long PRUNE_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long BATCH_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Database database;
  private final LiveService.Options options;
  private final Consumer<String> warnings;
  private final Instance map;
  private final Wire wire;
  private final SiteClock clock;
  private final Site site;
  private final Journal journal;
  private final EventFeed feed = new EventFeed();
  private final CallTimes calls = new CallTimes();
  private final Settings settings;
  private final String siteId;
  private volatile Optional<RobotControl> control = Optional.empty();
  private volatile boolean stopping;
  private long nextPrune = System.nanoTime() + PRUNE_NANOS;

  private LiveSite(
      Database database,
      Sql sql,
      Sites sites,
      Wire names,
      Instance instance,
      Settings settings,
      LiveService.Options options,
      Consumer<String> warnings) {
    this.database = database;
    this.options = options;
    this.warnings = warnings;
    this.settings = settings;
    siteId = Facts.text(sql, Facts.SITE);
    wire = names;
    double time = Facts.number(sql, Facts.TIME);
    List<Agents.Row> robots = Agents.all(sql, time);
    wire.agents().addAll(Archive.agents(robots, time));
    map = new Instance(instance.roadmap(), instance.fleet(), List.of(), List.of());
    clock = new SiteClock(time, options.timeScale());
    feed.publish(Event.all(sql));
    site =
        sites.resume(
            new Instance(instance.roadmap(), instance.fleet(), wire.agents(), List.of()),
            settings,
            Archive.snapshot(sql, wire, robots, settings.isByPrecedence()));
    journal = new Journal(database.connect(), this);
    site.addListener(new SiteRecorder(journal, wire, calls, warnings));
    site.setPaused(Facts.number(sql, Facts.PAUSED) > 0);
    Stream.of(ServiceKind.values())
        .filter(kind -> settings.service(kind).isEmpty())
        .forEach(kind -> restoreChoice(kind, Facts.text(sql, Facts.choice(kind))));
  }

  /** Opens the site as it was stored. Nothing moves until it is {@linkplain #run run}. */
  public static LiveSite open(
      Sites sites,
      InternalFormats formats,
      Instance instance,
      Settings settings,
      LiveService.Options options,
      Consumer<String> warnings) {
    Database database =
        Database.open(
            options.data(),
            Archive.digest(instance),
            sql -> Archive.seed(sql, instance, formats, options.robots()));
    try {
      Wire wire = new Wire(formats, instance.roadmap(), new CopyOnWriteArrayList<>());
      LiveSite live =
          database.read(
              sql -> {
                Archive.checkRobots(sql, options);
                return new LiveSite(
                    database, sql, sites, wire, instance, settings, options, warnings);
              });
      live.journal.start();
      return live;
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Connects the robots, if they have a driver, and starts the clock. */
  public void run(RobotControls controls) {
    control =
        options
            .robots()
            .map(
                robots ->
                    controls.attach(
                        site,
                        new LinkSetup(
                            robots.address(),
                            robots.options(),
                            new Instance(map.roadmap(), map.fleet(), wire.agents(), List.of()),
                            settings,
                            siteId,
                            clock,
                            warnings),
                        action -> journal.record(transaction -> transaction.afterCommit(action))));
    clock.setRunning(true);
    site.follow(clock);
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

  public Wire wire() {
    return wire;
  }

  public SiteClock clock() {
    return clock;
  }

  public EventFeed feed() {
    return feed;
  }

  public CallTimes calls() {
    return calls;
  }

  public Journal journal() {
    return journal;
  }

  public Intake intake() {
    return new Intake(journal, site, wire, options.maxOpenTasks());
  }

  public <T> T read(Function<Sql, T> reader) {
    return database.read(reader);
  }

  /** Changes the site, and returns once that is stored. */
  public <T> T change(Function<Site, T> change) {
    journal.checkWritable();
    T result = change.apply(site);
    return journal.write(transaction -> result);
  }

  /** Applies a setting and stores it, so that it holds after a restart too. */
  public synchronized void set(String fact, Object value, Consumer<Site> apply) {
    journal.checkWritable();
    apply.accept(site);
    journal.record(transaction -> Facts.set(transaction.sql(), fact, value));
    journal.write(transaction -> true);
  }

  @Override
  public void beforeChanges(Transaction transaction) {
    Facts.raise(transaction.sql(), Facts.TIME, clock.getAsDouble());
    if (System.nanoTime() - nextPrune > 0) {
      boolean more = Retention.apply(transaction.sql(), options.retention());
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
    stopping = true;
    control.ifPresent(RobotControl::close);
    clock.setRunning(false);
    site.setPaused(true);
    journal.close();
    site.close();
    feed.close();
    database.close();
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
