/** @import { ComponentChildren } from "preact" */
/** @import { Stop } from "../common/formats.js" */
/** @import { Fact } from "./controls.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Row } from "./table.js" */
/** @import { Clock, Job, Moment, Robot } from "./types.js" */
import { h } from "../lib/preact.js";
import { Facts, followBox, hint, jobLink, link, optionsOf, robotLink } from "./controls.js";
import { describeState } from "./robots.js";
import { searchField } from "./search.js";
import { Table } from "./table.js";

const FILTERS = {
  "": "All",
  unfinished: "Unfinished",
  blocked: "Blocked",
  completed: "Completed",
  cancelled: "Cancelled",
};

/** @typedef {{ desk: Desk, now: number, clock: Clock, children?: ComponentChildren }} JobContext */

/** @param {Stop} stop */
export function placeOf(stop) {
  return stop.station ?? stop.vertex;
}

/** @param {{ status: string }} job */
export function isFinished({ status }) {
  return status === "completed" || status === "cancelled";
}

/**
 * The rows of another `query` replace those shown at once, wherever the pointer is.
 * @param {JobContext & { jobs: Job[], query: string }} props
 */
export function JobList({ desk, jobs, query, now, clock, children }) {
  /** @type {Row[]} */
  const rows = jobs.map((job) => [
    job.id,
    jobLink(desk, job.id),
    h(
      "span",
      { class: job.status === "blocked" ? "failed" : "", title: job.reason ?? job.waitsFor },
      job.status,
    ),
    routeOf(job.stops),
    job.robot,
    !Number.isFinite(job.finish.time) && job.release.time > now
      ? ["starts ", clock.brief(job.release)]
      : clock.brief(job.finish),
  ]);
  return [
    h(
      "div",
      { class: "row" },
      searchField("Find a job, place or robot", desk.jobSearch, (jobSearch) =>
        desk.set({ jobSearch }),
      ),
      h(
        "select",
        {
          "aria-label": "Show",
          value: desk.jobFilter,
          onChange: (event) => desk.set({ jobFilter: event.currentTarget.value }),
        },
        optionsOf(FILTERS),
      ),
    ),
    h(
      "div",
      { class: "jobs" },
      h(Table, {
        key: query,
        columns: ["Job", "Status", "Route", "Robot", "Finish"],
        rows,
        empty: "No job matches.",
        newestFirst: true,
      }),
    ),
    children,
  ];
}

/** @param {JobContext & { job: Job, robot: Robot | undefined }} props */
export function JobDetail({ desk, job, robot, now, clock, children }) {
  /** @type {(name: string, moment: Moment) => Fact} */
  const entry = (name, moment) => [
    name,
    Number.isFinite(moment.time)
      ? [moment.time > now && "expected ", clock.full(moment)]
      : "not planned yet",
  ];
  const stops = job.status === "cancelled" ? [] : job.stops;
  const places = job.stops.map(({ station, vertex }) =>
    station ? `${station} (${vertex})` : vertex,
  );
  return [
    link("← All jobs", () => desk.chooseJob("")),
    h("h2", null, `Job ${job.id}`),
    h(Facts, {
      facts: [
        ["Status", job.status],
        ["Because", job.reason],
        ["Waits", job.waitsFor],
        ["Route", places.join(" → ")],
        ["Robot", robotLink(desk, job.robot)],
        ["It is", robot && !isFinished(job) && describeState(robot)],
        ["Priority", job.priority],
        ["Deadline", Number.isFinite(job.deadline.time) && clock.full(job.deadline)],
      ],
    }),
    job.robot && followBox(desk),
    h("h3", null, "Timeline"),
    h(Facts, {
      facts: [
        ["Submitted", job.submitted && clock.full(job.submitted)],
        entry("Released", job.release),
        ...stops.map((stop) => entry(`At ${placeOf(stop)}`, stop)),
        entry(job.status === "cancelled" ? "Cancelled" : "Finished", job.finish),
      ],
    }),
    children,
  ];
}

/**
 * Stands in for the chosen job while it is fetched, or if there is none.
 * @param {{ desk: Desk, isMissing: boolean }} props
 */
export function NoJob({ desk, isMissing }) {
  return [
    link("← All jobs", () => desk.chooseJob("")),
    hint(isMissing ? `There is no job ${desk.job}.` : `Looking for ${desk.job}.`),
  ];
}

/** @param {Stop[]} stops */
function routeOf(stops) {
  const places = stops.map(placeOf);
  const brief = places.length > 3 ? [places[0], "…", places.at(-1)] : places;
  return h("span", { title: places.join(" → ") }, brief.join(" → "));
}
