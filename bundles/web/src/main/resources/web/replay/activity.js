/** @import { RobotState } from "../desk/types.js" */
/** @import { Legs } from "./legs.js" */
/** @import { ReplayedTask } from "./types.js" */
import { required } from "../common/required.js";

/** Seconds after a release in which a robot is still being planned for, and is held up by no one. */
const PLANNING = 1;

/** @typedef {{ state: RobotState, begin: number, end: number }} Span */

/**
 * What one robot does at each moment of a plan. A plan file says only where a robot stays. Why it
 * stays is worked out from its tasks, its type and the map.
 */
export class ReplayedActivity {
  #tasks;

  /**
   * @param {Legs} legs
   * @param {ReplayedTask[]} tasks the robot's own, in the order of their ends
   */
  constructor(legs, tasks) {
    this.legs = legs;
    this.#tasks = tasks;
  }

  /**
   * Returns the next task that the robot completes, if that is released.
   * @param {number} time
   */
  taskAt(time) {
    const task = this.#tasks.at(this.#firstEndingAfter(time));
    return task && task.ready <= time ? task : undefined;
  }

  /**
   * @param {number} leg
   * @param {number} time
   * @returns {{ state: RobotState, cause?: string }}
   */
  stateAt(leg, time) {
    const { legs } = this;
    if (!legs.stays(leg)) return { state: legs.rides(leg) ? "riding a lift" : "driving" };
    let first = leg;
    while (first > 0 && legs.stays(first - 1)) first--;
    const { phases, last } = this.#stayFrom(first);
    const { state } = required(
      phases.find(({ end }) => end > time),
      "a stay's phase",
    );
    const lift = state === "waiting" && legs.liftAt(leg) === undefined && legs.liftAt(last + 1);
    return { state, cause: lift ? `for the lift "${lift}"` : "" };
  }

  /** Yields each wait. `next` is where the robot drives afterwards, if it does. */
  *waits() {
    const { legs } = this;
    for (let leg = 0; leg + 1 < legs.path.length; leg++) {
      if (!legs.stays(leg) || (leg > 0 && legs.stays(leg - 1))) continue;
      const { phases, last } = this.#stayFrom(leg);
      const seconds = phases
        .filter(({ state }) => state === "waiting")
        .reduce((sum, { begin, end }) => sum + (end - begin), 0);
      const next = legs.path.at(last + 1)?.[0];
      if (seconds >= 0.05) yield { vertex: legs.path[leg][0], next, seconds };
    }
  }

  /**
   * Divides a stay into phases, and finds its last waypoint. A robot's final stay has no end.
   * @param {number} first the waypoint with which it begins
   */
  #stayFrom(first) {
    const { legs } = this;
    const { path } = legs;
    let last = first;
    while (last + 1 < path.length && legs.stays(last)) last++;
    const isFinal = last + 1 === path.length;
    const [since, until] = [path[first][1], isFinal ? Infinity : path[last][1]];
    const tasks = this.#tasksDuring(since, until);
    /** @type {Span[]} */
    const dwells = tasks.flatMap(({ times, stops }) =>
      times.map((begin, stop) => ({
        state: "serving",
        begin,
        end: begin + (stops[stop].dwell ?? 0),
      })),
    );
    /** @type {Span[]} */
    const waits = tasks.map(({ ready, end }) => ({
      state: "waiting",
      begin: ready + PLANNING,
      end: Math.min(end, path[last][1]),
    }));
    const phases = phasesOf(since, until, [
      ...dwells,
      ...turnsBefore(until, isFinal ? 0 : legs.turnSeconds(last), dwells),
      { state: "charging", begin: since, end: since + legs.chargeSeconds(first) },
      ...waits,
    ]);
    return { phases, last };
  }

  /**
   * @param {number} since
   * @param {number} until
   */
  #tasksDuring(since, until) {
    const first = this.#firstEndingAfter(since);
    let last = first;
    while (last < this.#tasks.length && this.#tasks[last].end < until) last++;
    return this.#tasks.slice(first, last + 1);
  }

  /** @param {number} time */
  #firstEndingAfter(time) {
    let [low, high] = [0, this.#tasks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#tasks[middle].end > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/**
 * Cuts a stay wherever a span begins or ends. Where two overlap, the first names the phase.
 * @param {number} since
 * @param {number} until
 * @param {Span[]} spans
 * @returns {Span[]}
 */
function phasesOf(since, until, spans) {
  const cuts = [...new Set([since, until, ...spans.flatMap(({ begin, end }) => [begin, end])])]
    .filter((cut) => cut >= since && cut <= until)
    .sort((one, other) => one - other);
  return cuts.slice(0, -1).map((cut, index) => ({
    state: spans.find(({ begin, end }) => begin <= cut && cut < end)?.state ?? "idle",
    begin: cut,
    end: cuts[index + 1],
  }));
}

/**
 * A robot turns as late as it can before it leaves, but never during a dwell.
 * @param {number} leaves
 * @param {number} seconds
 * @param {Span[]} dwells
 */
function turnsBefore(leaves, seconds, dwells) {
  /** @type {Span[]} */
  const spans = [];
  let [end, left] = [leaves, seconds];
  const earlier = dwells.filter(({ begin }) => begin < leaves).reverse();
  for (const dwell of [...earlier, { begin: -Infinity, end: -Infinity }]) {
    if (left <= 0) break;
    const length = Math.max(0, Math.min(left, end - dwell.end));
    spans.push({ state: "turning", begin: end - length, end });
    [end, left] = [dwell.begin, left - length];
  }
  return spans;
}
