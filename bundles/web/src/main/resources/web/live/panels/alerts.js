/** @import { Row } from "../../desk/table.js" */
/** @import { LivePage } from "../page.js" */
import { jobLink, moreButton, robotLink } from "../../desk/controls.js";
import { Table } from "../../desk/table.js";
import { h } from "../../lib/preact.js";
import { fullDate, shortDate } from "../dates.js";

const NAMES = {
  service: "Service",
  halted: "Robot halted",
  "low-charge": "Low charge",
  blocked: "Job blocked",
  late: "Deadline missed",
};

/** @param {{ page: LivePage }} props */
export function AlertsPanel({ page: { desk, lists } }) {
  const alerts = lists.alerts.slice(0, desk.rowsOf("alerts"));
  /** @type {Row[]} */
  const rows = alerts.map(({ kind, job, robot, message, at }) => [
    `${kind} ${job} ${robot} ${job || robot ? "" : message}`,
    [
      h("div", null, NAMES[kind] ?? kind),
      at && h("div", { class: "idle", title: fullDate(at) }, `since ${shortDate(at)}`),
    ],
    job ? jobLink(desk, job) : robotLink(desk, robot),
    message,
  ]);
  const table = h(Table, {
    columns: ["Alert", "Of", "Cause"],
    rows,
    empty: "Nothing needs attention.",
    // Unless all alerts are listed, one that has gone may only have been pushed out by newer ones.
    whenGone: ([name, of, message]) => [
      name,
      of,
      rows.length < lists.alertCount ? message : h("s", { title: "This is over" }, message),
    ],
  });
  return [h("div", { class: "alerts" }, table), moreButton(desk, "alerts", lists.alertCount)];
}
