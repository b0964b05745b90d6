/** @import { Job } from "../../desk/types.js" */
/** @import { Task } from "./replies.js" */

/** @typedef {Job & { version: string, pinnedTo?: string }} LiveJob */

/**
 * Returns a task as the job lists show it.
 * @param {Task} task
 * @param {number} now
 * @returns {LiveJob}
 */
export function asJob(task, now) {
  const robot = task.robot ?? (task.status === "open" ? undefined : task.servedBy);
  const progress = robot || task.stopTimes[0] <= now ? "under way" : "waiting";
  const times = task.expectedStops ?? task.stopTimes;
  return {
    id: task.id,
    version: task.version,
    status: task.status === "open" ? progress : task.status,
    stops: task.stops.map((stop, index) => ({
      ...stop,
      time: times[index] ?? NaN,
      date: times[index] === task.stopTimes[index] ? task.stopsAt?.[index] : undefined,
    })),
    robot,
    pinnedTo: task.agent,
    priority: task.priority ?? 0,
    submitted: task.submittedAt ? { time: NaN, date: task.submittedAt } : undefined,
    release: { time: task.release, date: task.releaseAt },
    deadline: { time: task.deadline ?? NaN, date: task.deadlineAt },
    finish: {
      time: task.finished ?? task.expectedFinish ?? NaN,
      date: task.finishedAt ?? task.expectedFinishAt,
    },
    reason: task.reason,
    waitsFor: task.waitsFor,
  };
}
