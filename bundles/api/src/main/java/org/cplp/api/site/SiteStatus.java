package org.cplp.api.site;

import java.util.List;
import org.cplp.api.dispatch.PlanningMethod;

/**
 * A site at one moment.
 *
 * @param nextEvent when the next release, call or completion is due; infinite if none is
 * @param unreleased tasks submitted with a release still to come
 * @param waiting released tasks that are not fully planned, the blocked ones included, and jobs
 *     that wait for other jobs
 * @param scheduled tasks that committed plans will complete
 * @param settled whether only new tasks could lead to more being completed
 * @param missing the kinds of service without which planning is paused
 * @param problems as in {@link Health}
 * @param method how the last call planned
 */
public record SiteStatus(
    double time,
    double nextEvent,
    int unreleased,
    int waiting,
    int blocked,
    int scheduled,
    long completed,
    boolean settled,
    List<ServiceKind> missing,
    double lookahead,
    double precomputeSeconds,
    List<String> problems,
    PlanningMethod method) {
  public SiteStatus {
    missing = List.copyOf(missing);
    problems = List.copyOf(problems);
  }

  /** Creates a status that names no method. */
  public SiteStatus(
      double time,
      double nextEvent,
      int unreleased,
      int waiting,
      int blocked,
      int scheduled,
      long completed,
      boolean settled,
      List<ServiceKind> missing,
      double lookahead,
      double precomputeSeconds,
      List<String> problems) {
    this(
        time,
        nextEvent,
        unreleased,
        waiting,
        blocked,
        scheduled,
        completed,
        settled,
        missing,
        lookahead,
        precomputeSeconds,
        problems,
        PlanningMethod.NONE);
  }

  /** Creates a status with no problems. */
  public SiteStatus(
      double time,
      double nextEvent,
      int unreleased,
      int waiting,
      int blocked,
      int scheduled,
      long completed,
      boolean settled,
      List<ServiceKind> missing,
      double lookahead,
      double precomputeSeconds) {
    this(
        time,
        nextEvent,
        unreleased,
        waiting,
        blocked,
        scheduled,
        completed,
        settled,
        missing,
        lookahead,
        precomputeSeconds,
        List.of());
  }
}
