/** @import { Row } from "../../desk/table.js" */
/** @import { LivePage } from "../page.js" */
import { Table } from "../../desk/table.js";
import { h } from "../../lib/preact.js";
import { fullDate } from "../dates.js";
import { MapUpload } from "./map-change.js";

/** @param {{ page: LivePage }} props */
export function SettingsPanel({ page }) {
  const { state, lists, attempts, actions } = page;
  const { paused } = state.knownStatus;
  const setPaused = () =>
    attempts.run("planning", `${paused ? "Resuming" : "Pausing"} planning failed`, () =>
      actions.send("POST", paused ? "api/resume" : "api/pause"),
    );
  const showOlder = () =>
    attempts.run("record", "Reading the record failed", () => lists.addOlderRecords());
  const kinds = [...new Set(lists.services.map(({ kind }) => kind))];
  /** @type {Row[]} */
  const rows = lists.audit.map(({ id, date, who, what }) => [id, fullDate(date), who, what]);
  const changes = h(Table, {
    columns: ["When", "Who", "What"],
    rows,
    empty: "No one has changed anything.",
    newestFirst: true,
  });
  return [
    state.mayChange && [h("h3", null, `Map (number ${state.map})`), h(MapUpload, { page })],
    h("h3", null, "Planners and strategies"),
    kinds.map((kind) => h(ServiceChoice, { page, kind })),
    state.mayChange &&
      h(
        "div",
        { class: "row" },
        h(
          "button",
          { title: "Robots still drive all that is planned", onClick: setPaused },
          paused ? "Resume planning" : "Pause planning",
        ),
        h(
          "button",
          { onClick: () => actions.download("api/backup", "cplp-backup.db") },
          "Download a backup",
        ),
      ),
    h("h3", null, "Latest changes"),
    h("div", { class: "alerts" }, changes),
    lists.hasOlderRecords && h("button", { onClick: showOlder }, "Show older changes"),
  ];
}

/** @param {{ page: LivePage, kind: string }} props */
function ServiceChoice({ page: { state, lists, attempts, actions }, kind }) {
  const own = lists.services.filter((service) => service.kind === kind);
  const choose = (/** @type {string} */ name) =>
    attempts.run(`service ${kind}`, `Switching the ${kind} failed`, async () => {
      lists.services = await actions.send("PUT", `api/services/${kind}`, { name });
      return `The ${kind} is now ${name}.`;
    });
  return h(
    "label",
    { class: "field" },
    kind,
    h(
      "select",
      {
        "aria-label": kind,
        disabled: !state.mayChange || attempts.isBusy(`service ${kind}`),
        value: own.find(({ active }) => active)?.name,
        onChange: (event) => choose(event.currentTarget.value),
      },
      own.map(({ name, fault }) =>
        h("option", { value: name }, fault ? `${name} (set aside)` : name),
      ),
    ),
  );
}
