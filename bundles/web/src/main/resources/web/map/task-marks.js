/** @import { Stop, TaskStatus } from "../common/formats.js" */
/** @import { TaskMarks } from "./types.js" */

/**
 * Sorts unfinished tasks into the vertices to mark, and the names of the robots that are loaded.
 * @param {{ stops: Stop[], times: number[], status: TaskStatus, agent?: string, release: number }[]} tasks
 * @param {number} time
 */
export function sortTasks(tasks, time) {
  /** @type {TaskMarks} */
  const marks = { waiting: [], loaded: [], blocked: [] };
  /** @type {Set<string>} */
  const loaded = new Set();
  for (const task of tasks.filter(({ release }) => release <= time)) {
    const served = task.times.filter((begin) => begin <= time).length;
    if (served > 0 && task.agent !== undefined) loaded.add(task.agent);
    const next = task.stops[Math.min(served, task.stops.length - 1)].vertex;
    marks[task.status === "blocked" ? "blocked" : served > 0 ? "loaded" : "waiting"].push(next);
  }
  return { marks, loaded };
}
