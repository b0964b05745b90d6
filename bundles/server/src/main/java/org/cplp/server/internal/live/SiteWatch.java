package org.cplp.server.internal.live;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cplp.api.internal.Traces;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Site;

/**
 * Looks at the site twice a second, so that no request has to wait for a planner call. It also adds
 * up the waiting.
 */
public final class SiteWatch implements AutoCloseable {
  private static final int LOOKS_A_SECOND = 2;
  private static final long PERIOD_MILLIS = 1000 / LOOKS_A_SECOND;

  /** Seconds on the site's clock after which a wait counts half. */
  private static final double HALF_LIFE = 900;

  private static final double NEGLIGIBLE = 0.05;

  /** A robot stood on a vertex, and was to drive to the next; that is -1 if it had no move. */
  public record Place(int vertex, int next) {}

  private final Site site;
  private final Map<Place, Double> waiting = new HashMap<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> looks;
  private final Consumer<String> warnings;
  private volatile Runnable follower = () -> {};
  private int lookCount;
  private boolean failed;
  private volatile Outlook latest;

  SiteWatch(Site site, Consumer<String> warnings) {
    this.warnings = warnings;
    this.site = site;
    latest = site.outlook();
    looks =
        timer.scheduleWithFixedDelay(
            this::look, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  public Outlook latest() {
    return latest;
  }

  /** Returns the seconds that robots have lately waited for other robots and for lifts. */
  public synchronized Map<Place, Double> waiting() {
    return Map.copyOf(waiting);
  }

  /** Has this run on the watch's thread, after a look. */
  void onceASecond(Runnable action) {
    follower = action;
  }

  @Override
  public void close() {
    looks.cancel(false);
    timer.shutdown();
  }

  private void look() {
    try {
      Outlook outlook = site.outlook();
      add(outlook, outlook.time() - latest.time());
      latest = outlook;
      if (++lookCount % LOOKS_A_SECOND == 0) {
        follower.run();
      }
      failed = false;
    } catch (RuntimeException | Error e) {
      // Whatever escaped here would end all further looks.
      if (!failed) {
        warnings.accept(
            "what the robots are doing cannot be worked out, so the page shows it out of date: "
                + Traces.full(e));
      }
      failed = true;
    }
  }

  /** A robot that waits for an operator, or has a job that is blocked, is no sign of congestion. */
  static boolean isInTraffic(Outlook.Activity robot, Outlook outlook) {
    if (robot.state() != Outlook.State.WAITING) {
      return false;
    }
    Outlook.Forecast forecast = outlook.tasks().get(robot.task());
    return robot.waitsOn() >= 0
        || robot.nextVertex() >= 0
        || (outlook.standstill().isEmpty()
            && forecast != null
            && forecast.finish() < Double.POSITIVE_INFINITY);
  }

  private synchronized void add(Outlook outlook, double seconds) {
    double kept = Math.pow(0.5, seconds / HALF_LIFE);
    waiting.replaceAll((place, sum) -> kept * sum);
    waiting.values().removeIf(sum -> sum < NEGLIGIBLE);
    outlook.robots().stream()
        .filter(robot -> isInTraffic(robot, outlook))
        .forEach(
            robot ->
                waiting.merge(new Place(robot.vertex(), robot.nextVertex()), seconds, Double::sum));
  }
}
