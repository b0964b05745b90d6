/** @import { Desk } from "../desk/desk.js" */
/** @import { Clock } from "../desk/types.js" */
/** @import { ReplayPage } from "./page.js" */
/** @import { Player } from "./player.js" */
/** @import { ReplayedTask } from "./types.js" */
import { Congestion } from "../desk/congestion.js";
import { hint, jobLink, link, moreButton } from "../desk/controls.js";
import { fromNow } from "../desk/durations.js";
import { JobDetail, JobList, NoJob } from "../desk/jobs.js";
import { RobotDetail, RobotList } from "../desk/robots.js";
import { matches } from "../desk/search.js";
import { h } from "../lib/preact.js";

/** The content of each tab, by its name. */
export const PANELS = {
  Jobs: jobsPanel,
  Robots: robotsPanel,
  Blocked: blockedPanel,
  Traffic: trafficPanel,
};

/** @param {ReplayPage} page */
function jobsPanel(page) {
  const { desk, plan, player, chosenTask: task } = page;
  const { time: now } = player;
  const clock = linkingClock(player);
  if (task) {
    const robot = page.robots.find(({ name, job }) => name === task.agent && job === task.name);
    return h(JobDetail, { desk, job: plan.job(task, now), robot, now, clock });
  }
  if (desk.job) return h(NoJob, { desk, isMissing: true });
  const found = plan.tasks.filter((own) => passesFilter(desk, own, now) && isFound(desk, own));
  const jobs = found
    .slice(-desk.rowsOf("jobs"))
    .reverse()
    .map((own) => plan.job(own, now));
  const query = `${desk.jobFilter} ${desk.jobSearch}`;
  return h(JobList, { desk, jobs, query, now, clock }, moreButton(desk, "jobs", found.length));
}

/** @param {ReplayPage} page */
function robotsPanel({ desk, robots }) {
  const robot = robots.find(({ name }) => name === desk.robot);
  return robot ? h(RobotDetail, { desk, robot, robots }) : h(RobotList, { desk, robots });
}

/** @param {ReplayPage} page */
function blockedPanel({ desk, blocked }) {
  if (blocked.length === 0) return hint("No task is blocked.");
  const rows = blocked
    .slice(0, desk.rowsOf("blocked"))
    .map(({ name, reason }) => h("li", null, jobLink(desk, name), `: ${reason}`));
  return [h("ul", null, rows), moreButton(desk, "blocked", blocked.length)];
}

/** @param {ReplayPage} page */
function trafficPanel({ desk, view, congestion }) {
  return h(Congestion, { desk, view, waits: congestion, period: "in the whole run" });
}

/**
 * A search also finds the tasks that are not released yet.
 * @param {Desk} desk
 * @param {ReplayedTask} task
 * @param {number} now
 */
function passesFilter({ jobFilter, jobSearch }, { release, end, status }, now) {
  if (jobFilter === "") return jobSearch !== "" || release <= now;
  if (jobFilter === "unfinished") return release <= now && end > now && status !== "cancelled";
  return jobFilter === "completed" ? end <= now : status === jobFilter;
}

/**
 * @param {Desk} desk
 * @param {ReplayedTask} task
 */
function isFound({ jobSearch }, { name, agent, stops }) {
  return (
    !jobSearch ||
    matches(jobSearch, name, agent, ...stops.flatMap(({ vertex, station }) => [vertex, station]))
  );
}

/**
 * Shows a moment as a link that goes there.
 * @param {Player} player
 * @returns {Clock}
 */
function linkingClock(player) {
  return {
    brief: ({ time }) => link(fromNow(time, player.time), () => player.goTo(time)),
    full: ({ time }) => [
      link(`${time.toFixed(1)} s`, () => player.goTo(time)),
      ` · ${fromNow(time, player.time)}`,
    ],
  };
}
