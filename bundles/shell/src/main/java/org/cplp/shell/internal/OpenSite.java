package org.cplp.shell.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.internal.MethodText;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.SiteStatus;

/** An open site, and what the console has to tell about it. */
final class OpenSite implements SiteListener {
  private static final int MAX_LINES = 10;

  private final Roadmap roadmap;
  private final Site site;
  private final Map<Integer, String> blocked = new TreeMap<>();
  private final Deque<String> notices = new ArrayDeque<>();

  OpenSite(Roadmap roadmap, Site site) {
    this.roadmap = roadmap;
    this.site = site;
    site.addListener(this);
  }

  Site site() {
    return site;
  }

  int submit(String... names) {
    List<Stop> stops = Stream.of(names).map(name -> Stop.at(roadmap, name, 0)).toList();
    return site.submit(
        new Job("", site.status().time(), stops, OptionalInt.empty(), 0, Double.POSITIVE_INFINITY));
  }

  String describe() {
    SiteStatus status = site.status();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "time %.1f s: %d completed, %d under way, %d waiting, %d blocked, %d not released",
            status.time(),
            status.completed(),
            status.scheduled(),
            status.waiting() - status.blocked(),
            status.blocked(),
            status.unreleased()));
    if (!status.method().name().isEmpty()) {
      lines.add("method: " + MethodText.of(status.method()));
    }
    status.method().limits().forEach(limit -> lines.add("limited: " + MethodText.of(limit)));
    status
        .missing()
        .forEach(kind -> lines.add("paused for want of a " + kind.label() + " service"));
    synchronized (this) {
      blocked.entrySet().stream()
          .limit(MAX_LINES)
          .forEach(task -> lines.add("task " + task.getKey() + " is blocked: " + task.getValue()));
      lines.addAll(notices);
      notices.clear();
    }
    return String.join("\n", lines);
  }

  @Override
  public synchronized void taskChanged(int task, TaskState state) {
    if (state.status() == TaskState.Status.BLOCKED) {
      blocked.put(task, state.reason());
    } else {
      blocked.remove(task);
    }
  }

  @Override
  public synchronized void notice(String message) {
    if (notices.size() == MAX_LINES) {
      notices.removeFirst();
    }
    notices.add(message);
  }
}
