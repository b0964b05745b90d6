/** @import { Instance, InstanceJob, Plan } from "../common/formats.js" */
/** @import { ReplayedTask } from "./types.js" */

/**
 * Joins each task to its outcome.
 * @param {Instance} instance
 * @param {Plan} plan
 * @returns {ReplayedTask[]}
 */
export function replayedTasks(instance, plan) {
  const tasks = instance.tasks.map((given, number) => {
    /** @type {InstanceJob} */
    const job = Array.isArray(given)
      ? { stops: [{ vertex: given[0], station: given[2] }], release: given[1] }
      : given;
    const {
      id: name = `task ${number}`,
      stops,
      release,
      after = [],
      deadline = Infinity,
      priority,
    } = job;
    const { stops: times = [], ...outcome } = plan.tasks[number];
    const end =
      outcome.status === "completed"
        ? times[times.length - 1] + (stops.at(-1)?.dwell ?? 0)
        : Infinity;
    return { ...outcome, name, stops, times, end, release, after, deadline, priority };
  });
  const ends = new Map(tasks.map(({ name, end }) => [name, end]));
  return tasks.map((task) => ({
    ...task,
    ready: task.after.reduce((ready, id) => Math.max(ready, ends.get(id) ?? ready), task.release),
  }));
}
