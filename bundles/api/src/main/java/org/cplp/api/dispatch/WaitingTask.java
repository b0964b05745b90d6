package org.cplp.api.dispatch;

import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A released task, as a dispatch policy sees it. It is one object for as long as the memory lasts.
 */
@ProviderType
public interface WaitingTask {
  /** The order of the priority scheme, highest first. */
  Comparator<WaitingTask> BY_PRIORITY =
      (one, other) -> {
        int order = Double.compare(one.rank(), other.rank());
        return order != 0 ? order : Integer.compare(one.number(), other.number());
      };

  int number();

  Task task();

  /** Returns when the site learned of it. */
  double released();

  /** Returns its release less its head start: the lower, the sooner it should be served. */
  double rank();

  /** Returns whether it needs planning. It no longer does once plans serve all its stops. */
  boolean isWaiting();

  /** Returns whether it has been blocked with a reason. It still waits, and may be planned. */
  boolean isBlocked();

  /** Returns whether plans serve some of its stops but not all. Its agent must then finish it. */
  boolean isCarried();

  /** Returns the only agent that can serve it, because it is pinned or carried; otherwise -1. */
  int boundAgent();

  /** Returns the stops that no plan serves yet. */
  List<Stop> stopsLeft();

  /** Returns when plans begin each of the other stops. */
  List<Double> stopTimes();

  /** Returns when plans complete it; infinite while it waits. */
  double completionTime();
}
