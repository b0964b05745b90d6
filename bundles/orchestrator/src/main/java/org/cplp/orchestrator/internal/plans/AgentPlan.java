package org.cplp.orchestrator.internal.plans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.RobotCondition;

/**
 * One agent's steps that are not done: first the binding ones, then the tentative ones. By the
 * clock, a step becomes binding shortly before its time. By precedence, it does when it is
 * released.
 */
public final class AgentPlan {
  private final Roadmap roadmap;
  private final List<PlanStep> steps = new ArrayList<>();
  private int bindingCount;
  private long done;

  /** Where the steps end. Unlike {@link #end}, it leaves out a wait that a planner has added. */
  private PlanEnd lastStepEnd;

  private double heldUntil;
  private boolean onFloor = true;
  private String halt = "";
  private double leaveTime = Double.POSITIVE_INFINITY;

  private final Conditions conditions;

  /** By precedence a wait may be cut short, so only steps count for the battery. */
  private final boolean waitsCharge;

  AgentPlan(Roadmap roadmap, Conditions conditions, boolean waitsCharge, PlanEnd origin) {
    this.conditions = conditions;
    this.waitsCharge = waitsCharge;
    this.roadmap = roadmap;
    lastStepEnd = origin;
  }

  public int size() {
    return steps.size();
  }

  public PlanStep step(int index) {
    return steps.get(index);
  }

  /** Returns a view of the steps between two indices, valid until the plan changes. */
  public List<PlanStep> steps(int from, int to) {
    return Collections.unmodifiableList(steps.subList(from, to));
  }

  public List<PlanStep> binding() {
    return steps(0, bindingCount);
  }

  public List<PlanStep> tentative() {
    return steps(bindingCount, size());
  }

  /** Returns how many steps are behind it. */
  public long done() {
    return done;
  }

  public int bindingCount() {
    return bindingCount;
  }

  public boolean hasTentative() {
    return bindingCount < steps.size();
  }

  /** Returns the index of the first tentative step that passes the test, or -1. */
  public int firstTentative(Predicate<PlanStep> test) {
    return IntStream.range(bindingCount, size())
        .filter(index -> test.test(step(index)))
        .findFirst()
        .orElse(-1);
  }

  public PlanEnd end() {
    return heldUntil > lastStepEnd.free() ? lastStepEnd.heldUntil(heldUntil) : lastStepEnd;
  }

  /** Returns where the plan would end if it had only this many steps. */
  public PlanEnd endAfter(int count) {
    return count < steps.size() ? step(count).before() : end();
  }

  public PlanEnd bindingEnd() {
    return endAfter(bindingCount);
  }

  public boolean isOnFloor() {
    return onFloor;
  }

  /** Returns why it is not planned for; empty if it is. */
  public String halt() {
    return halt;
  }

  public void setHalt(String reason) {
    halt = reason;
  }

  /** Returns whether it drives its steps by the clock, halted or not. */
  public boolean keepsTime() {
    return waitsCharge;
  }

  /** Returns when it leaves the site; infinite unless it is retired. */
  public double leaveTime() {
    return leaveTime;
  }

  public boolean isRetired() {
    return leaveTime < Double.POSITIVE_INFINITY;
  }

  /** Returns the first time from {@code since} on at which it is at the vertex, or infinity. */
  public double firstTimeAt(int vertex, double since) {
    for (PlanStep step : steps) {
      if (step.isMove() && step.before().vertex() == vertex && step.begin() >= since) {
        return Math.max(since, step.before().arrival());
      }
    }
    return lastStepEnd.vertex() == vertex && since <= leaveTime
        ? Math.max(since, lastStepEnd.arrival())
        : Double.POSITIVE_INFINITY;
  }

  public Itinerary itinerary() {
    return new Itinerary(
        done,
        endAfter(0).vertex(),
        onFloor,
        binding().stream().map(PlanStep::step).toList(),
        tentative().stream().map(PlanStep::step).toList(),
        halt,
        false);
  }

  public PlanStep append(Step step) {
    PlanStep planned = new PlanStep(step, step.edgeOn(roadmap), lastStepEnd);
    steps.add(planned);
    if (step.isMove()) {
      lastStepEnd =
          conditions.afterMove(lastStepEnd, planned.edge(), step.begin(), step.end(), waitsCharge);
    } else {
      lastStepEnd = lastStepEnd.heldUntil(step.end());
      if (!waitsCharge) {
        countCharging(step.duration(), step.end());
      }
    }
    return planned;
  }

  /**
   * Books that the agent has stood at the end of its plan for this many seconds, up to this time.
   */
  public void countCharging(double seconds, double until) {
    if (conditions.matter()) {
      lastStepEnd =
          lastStepEnd.with(
              lastStepEnd
                  .condition()
                  .withCharge(conditions.chargeAfter(lastStepEnd, seconds), until));
    }
  }

  /** Takes what was reported of the agent where its plan ends. */
  public void restore(RobotCondition reported) {
    lastStepEnd = lastStepEnd.with(lastStepEnd.condition().with(reported));
  }

  /** Takes the charge that the agent has before its first step. All its steps are made anew. */
  public void setCharge(double charge, double time) {
    PlanEnd origin = endAfter(0);
    rebuild(itinerary(), origin.with(origin.condition().withCharge(charge, time)));
  }

  /** Keeps the agent where its plan ends. Withdrawing any step ends this wait too. */
  public void hold(double until) {
    heldUntil = Math.max(heldUntil, until);
  }

  public PlanStep bindNext() {
    return steps.get(bindingCount++);
  }

  /** Drops the first step, which must be binding, as done. */
  public PlanStep finishFirst() {
    bindingCount--;
    done++;
    return steps.remove(0);
  }

  /** Drops the binding steps that the clock has passed. */
  public void finishBefore(double time) {
    while (bindingCount > 0 && step(0).step().end() < time) {
      finishFirst();
    }
  }

  /** Withdraws all but the first {@code count} steps, and returns those withdrawn. */
  public List<PlanStep> withdrawAfter(int count) {
    if (count < bindingCount) {
      throw new IllegalArgumentException("a binding step cannot be withdrawn");
    }
    List<PlanStep> withdrawn = List.copyOf(steps.subList(count, size()));
    if (!withdrawn.isEmpty()) {
      lastStepEnd = withdrawn.get(0).before();
      heldUntil = 0;
      steps.subList(count, size()).clear();
    }
    return withdrawn;
  }

  /** Makes the itinerary the whole plan; the agent is at its origin from {@code start} on. */
  public void replace(Itinerary itinerary, double start) {
    rebuild(itinerary, new PlanEnd(itinerary.origin(), start, start, endAfter(0).condition()));
  }

  private void rebuild(Itinerary itinerary, PlanEnd origin) {
    steps.clear();
    lastStepEnd = origin;
    heldUntil = 0;
    done = itinerary.done();
    onFloor = itinerary.onFloor();
    halt = itinerary.halt();
    itinerary.base().forEach(this::append);
    bindingCount = size();
    itinerary.horizon().forEach(this::append);
  }

  public void retire(double leaves) {
    leaveTime = leaves;
  }
}
