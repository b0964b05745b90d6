/** @import { Instance, Plan } from "../common/formats.js" */
/** @import { Job } from "../desk/types.js" */
/** @import { Roadmap } from "../map/roadmap.js" */
/** @import { Waits } from "../map/types.js" */
/** @import { ReplayedFigure, ReplayedTask } from "./types.js" */
import { locate } from "../map/motion.js";
import { ReplayedActivity } from "./activity.js";
import { Legs } from "./legs.js";
import { replayedTasks } from "./tasks.js";

/** A plan file, asked how things stood at a moment. */
export class ReplayedPlan {
  #instance;
  #plan;
  #activities;

  /**
   * @param {Instance} instance
   * @param {Plan} plan
   */
  constructor(instance, plan) {
    this.#instance = instance;
    this.#plan = plan;
    this.tasks = replayedTasks(instance, plan);
    this.#activities = activitiesOf(instance, plan, this.tasks);
    this.robotCount = this.#activities.size;
    this.firstTime = this.tasks.reduce(
      (first, task) => Math.min(first, task.release),
      this.tasks.length ? Infinity : 0,
    );
    const arrivals = Object.values(plan.agents).map((path) => path[path.length - 1][1]);
    this.lastTime = [...arrivals, ...this.tasks.map((task) => task.end)]
      .filter(Number.isFinite)
      .reduce((last, time) => Math.max(last, time), this.firstTime);
  }

  /**
   * Returns the robots that are on the floor.
   * @param {Roadmap} roadmap
   * @param {number} time
   * @param {Set<string>} loaded
   * @returns {ReplayedFigure[]}
   */
  robots(roadmap, time, loaded) {
    return [...this.#activities].flatMap(([name, activity]) => {
      const [from, until] = this.#plan.present?.[name] ?? [0, null];
      if (time < from || time > (until ?? Infinity)) return [];
      const { path } = activity.legs;
      const { position, moving, heading, leg } = locate(path, roadmap, time);
      const traits = this.#instance.agents?.[name];
      const task = activity.taskAt(time);
      const last = task?.end ?? time;
      return {
        name,
        position,
        type: traits?.type,
        heading: heading ?? traits?.heading,
        charge: activity.legs.chargeAt(leg, time),
        group: loaded.has(name) ? "loaded" : moving ? "busy" : "idle",
        activity: () => ({ ...activity.stateAt(leg, time), job: task?.name, chain: [] }),
        route: () =>
          path
            .slice(leg + 1, locate(path, roadmap, last).leg + 2)
            .filter(([, at], index) => at <= last || (moving && index === 0))
            .map(([vertex]) => roadmap.positionOf(vertex)),
      };
    });
  }

  /**
   * Returns a task as the job lists show it.
   * @param {ReplayedTask} task
   * @param {number} time
   * @returns {Job}
   */
  job(task, time) {
    const { name, status, release, deadline, priority, times, end, reason, agent } = task;
    const activity = agent === undefined ? undefined : this.#activities.get(agent);
    const progress = times[0] <= time || activity?.taskAt(time) === task ? "under way" : "waiting";
    return {
      id: name,
      status: status === "completed" && end > time ? progress : status,
      stops: task.stops.map((stop, index) => ({ ...stop, time: times[index] ?? NaN })),
      robot: agent,
      priority,
      release: { time: release },
      deadline: { time: deadline },
      finish: { time: end },
      reason,
    };
  }

  /**
   * Adds up the waits by place, and by the lane taken next.
   * @returns {Waits}
   */
  congestion() {
    const waits = [...this.#activities.values()].flatMap((activity) => [...activity.waits()]);
    const lanes = waits.flatMap(({ vertex, next, seconds }) =>
      next === undefined ? [] : { source: vertex, target: next, seconds },
    );
    return {
      places: worstSums(
        waits.map(({ vertex, seconds }) => ({ vertex, seconds })),
        ({ vertex }) => vertex,
      ),
      lanes: worstSums(lanes, ({ source, target }) => JSON.stringify([source, target])),
    };
  }
}

/**
 * @param {Instance} instance
 * @param {Plan} plan
 * @param {ReplayedTask[]} tasks
 */
function activitiesOf({ graph, lifts = [], agents, types }, plan, tasks) {
  const site = {
    vertices: new Map(graph.nodes.map((node) => [node.id, node])),
    liftOf: new Map(lifts.flatMap(({ id, vertices }) => vertices.map((vertex) => [vertex, id]))),
  };
  /** @type {Map<string | undefined, ReplayedTask[]>} */
  const tasksOf = new Map(Object.keys(plan.agents).map((name) => [name, []]));
  const begun = tasks.filter(
    ({ status, times }) => times.length > 0 && ["completed", "open"].includes(status),
  );
  for (const task of begun.sort((one, other) => one.end - other.end || 0)) {
    tasksOf.get(task.agent)?.push(task);
  }
  return new Map(
    Object.entries(plan.agents).map(([name, path]) => {
      const traits = agents?.[name];
      const type = traits?.type === undefined ? undefined : types?.[traits.type];
      return [
        name,
        new ReplayedActivity(new Legs(site, path, type, traits), tasksOf.get(name) ?? []),
      ];
    }),
  );
}

/**
 * @template {{ seconds: number }} Wait
 * @param {Wait[]} waits
 * @param {(wait: Wait) => string} keyOf
 */
function worstSums(waits, keyOf) {
  /** @type {Map<string, Wait>} */
  const sums = new Map();
  for (const wait of waits) {
    const key = keyOf(wait);
    sums.set(key, { ...wait, seconds: (sums.get(key)?.seconds ?? 0) + wait.seconds });
  }
  return [...sums.values()].sort((one, other) => other.seconds - one.seconds).slice(0, 500);
}
