package org.cplp.server.internal.live;

import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Job;
import org.cplp.server.internal.jobs.Submission;
import org.cplp.server.internal.store.StoreException;
import org.cplp.server.internal.tables.Tasks;

/** Makes up deliveries at a steady rate, for as long as the fleet keeps up with them. */
public final class DemoStream implements AutoCloseable {
  private static final int MAX_OPEN_PER_ROBOT = 3;
  private static final double DWELL = 2;

  private final LiveSite live;
  private final List<Integer> places;
  private final Random random;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> ticks;

  public DemoStream(LiveSite live, double jobsPerWallSecond, long seed) {
    this.live = live;
    Facilities facilities = live.map().roadmap().facilities();
    places =
        live.map().roadmap().largestZone().stream()
            .filter(vertex -> facilities.liftAt(vertex) < 0 && !facilities.isPassThrough(vertex))
            .toList();
    random = new Random(seed + live.feed().lastId());
    ticks =
        timer.scheduleAtFixedRate(
            this::submitOne,
            0,
            Math.max(1_000_000, (long) (1e9 / jobsPerWallSecond)),
            TimeUnit.NANOSECONDS);
  }

  @Override
  public void close() {
    ticks.cancel(false);
    timer.shutdown();
  }

  private void submitOne() {
    Job job =
        Job.through(
                0,
                places.get(random.nextInt(places.size())),
                places.get(random.nextInt(places.size())))
            .withDwell(DWELL)
            .withPriority(random.nextInt(3))
            .withDeadline(Math.rint(live.clock().getAsDouble()) + 90 + random.nextInt(200));
    try {
      if (live.read(Tasks::openCount) < MAX_OPEN_PER_ROBOT * live.apiJson().agents().size()) {
        live.submissions().submit(List.of(new Submission(job, false)));
      }
    } catch (StoreException alreadyReported) {
      // The database writer has warned of it, and the next tick tries again.
    }
  }
}
