/** @import { ComponentChildren } from "preact" */
/** @import { Desk } from "./desk.js" */
/** @import { Row } from "./table.js" */
/** @import { Robot } from "./types.js" */
import { h } from "../lib/preact.js";
import { Facts, followBox, jobLink, link, moreButton, robotLink } from "./controls.js";
import { matches, searchField } from "./search.js";
import { Table } from "./table.js";

/** @param {Robot} robot */
export function describeState({ state, cause }) {
  if (state === "serving") return "serving a stop";
  if (!cause) return state;
  return `${state}${state === "halted" ? ": " : state === "idle" ? ", waiting " : " "}${cause}`;
}

/** @param {{ desk: Desk, robots: Robot[] }} props */
export function RobotList({ desk, robots }) {
  const found = robots.filter((robot) =>
    matches(desk.robotSearch, robot.name, robot.type, robot.state, robot.job),
  );
  const rows = found.slice(0, desk.rowsOf("robots")).map((robot) => rowOf(desk, robot));
  return [
    h(
      "div",
      { class: "row" },
      searchField("Find a robot, type or state", desk.robotSearch, (robotSearch) =>
        desk.set({ robotSearch }),
      ),
    ),
    h(
      "div",
      { class: "robots" },
      h(Table, {
        key: desk.robotSearch,
        columns: ["Robot", "State", "Job", "Charge"],
        rows,
        empty: "No robot matches.",
      }),
    ),
    moreButton(desk, "robots", found.length),
  ];
}

/** @param {{ desk: Desk, robot: Robot, robots: Robot[], children?: ComponentChildren }} props */
export function RobotDetail({ desk, robot, robots, children }) {
  const chain = robot.chain
    .flatMap((name) => robots.filter((other) => other.name === name))
    .map((other) => h("li", null, robotLink(desk, other.name), ` is ${describeState(other)}`));
  return [
    link("← All robots", () => desk.chooseRobot("")),
    h("h2", null, `Robot ${robot.name}`),
    followBox(desk),
    children,
    h(Facts, {
      facts: [
        ["Type", robot.type],
        ["Job", jobLink(desk, robot.job)],
        ["Charge", percent(robot.charge)],
        ["State", describeState(robot)],
      ],
    }),
    chain.length > 0 && [h("h3", null, "Why it waits"), h("ol", null, chain)],
  ];
}

/**
 * A robot's state and job change all the time. They get two lines, so that rows do not jump, and
 * its detail has the rest.
 * @param {Desk} desk
 * @param {Robot} robot
 * @returns {Row}
 */
function rowOf(desk, robot) {
  const { name, state, job, charge } = robot;
  return [
    name,
    robotLink(desk, name),
    h(
      "span",
      {
        class: `two-lines ${state === "halted" ? "failed" : ""}`,
        title: describeState(robot),
        onClick: () => desk.chooseRobot(name),
      },
      describeState(robot),
    ),
    job && link(h("span", { class: "two-lines", title: job }, job), () => desk.chooseJob(job)),
    percent(charge),
  ];
}

/** @param {Robot["charge"]} charge */
function percent(charge) {
  return charge == null ? "" : `${Math.round(100 * charge)}%`;
}
