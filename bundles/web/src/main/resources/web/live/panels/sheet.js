/** @import { JSX } from "preact" */
/** @import { Desk } from "../../desk/desk.js" */
/** @import { Row } from "../../desk/table.js" */
/** @import { ChosenSheet } from "../chosen-sheet.js" */
/** @import { LivePage } from "../page.js" */
/** @import { SheetOutcome, SheetRow } from "../service/replies.js" */
import { checkbox, moreButton, optionsOf } from "../../desk/controls.js";
import { placeOf } from "../../desk/jobs.js";
import { Table } from "../../desk/table.js";
import { h } from "../../lib/preact.js";
import { counted } from "../chosen-sheet.js";
import { fullDate } from "../dates.js";

const OUTCOMES = {
  new: "new",
  known: "already submitted",
  conflict: "its id is in use for another job",
};
const DATE_ORDERS = { "": "as the sheet shows", dmy: "day first", mdy: "month first" };
const ENCODINGS = {
  "": "found by itself",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1257": "Baltic",
  "windows-31j": "Japanese",
  GBK: "Simplified Chinese",
  Big5: "Traditional Chinese",
  "windows-949": "Korean",
};

/** @param {{ page: LivePage, sheet: ChosenSheet }} props */
export function SheetPanel({ page: { desk, attempts }, sheet }) {
  const { preview, options } = sheet;
  const disabled = attempts.isBusy("sheet");
  const control = (/** @type {keyof typeof options} */ name) => ({
    value: options[name],
    disabled,
    /** @param {JSX.TargetedEvent<HTMLInputElement | HTMLSelectElement>} event */
    onChange: (event) => sheet.read({ [name]: event.currentTarget.value }),
  });
  const canSubmit = preview && preview.created > 0 && preview.conflicts === 0;
  const offersAgain = (preview && preview.known > 0) || options.again;
  return [
    h("h2", null, `Preview of ${sheet.file.name}`),
    h(
      "div",
      { class: "row" },
      h(
        "button",
        { disabled: disabled || !canSubmit, onClick: () => sheet.submit() },
        canSubmit ? `Submit ${counted(preview.created, "job", "jobs")}` : "Submit",
      ),
      h("button", { disabled, onClick: () => sheet.drop() }, "Discard the sheet"),
    ),
    h(
      "label",
      { class: "field" },
      "Day of times without a date",
      h("input", { type: "date", ...control("day") }),
    ),
    h(
      "label",
      { class: "field" },
      "Order of day and month",
      h("select", control("dateOrder"), optionsOf(DATE_ORDERS)),
    ),
    h(
      "label",
      { class: "field" },
      "Characters",
      h("select", control("encoding"), optionsOf(ENCODINGS)),
    ),
    offersAgain &&
      checkbox("Submit rows without an id again, as new jobs", options.again !== "", (again) =>
        sheet.read({ again: again ? "true" : "" }),
      ),
    preview && h(SheetRows, { desk, preview }),
  ];
}

/** @param {{ desk: Desk, preview: SheetOutcome }} props */
function SheetRows({ desk, preview: { rows, created, known, conflicts, zone, warnings = [] } }) {
  const overdue = rows.filter((row) => row.overdue && row.outcome === "new").length;
  // The rows that stand in the way come first, so that none is missed in a long sheet.
  const ordered = [
    ...rows.filter(({ outcome }) => outcome === "conflict"),
    ...rows.filter(({ outcome }) => outcome !== "conflict"),
  ];
  return [
    h(
      "p",
      null,
      `Nothing is submitted yet. ${counted(created, "job is", "jobs are")} new, and ${counted(known, "was", "were")} submitted before. Times are in ${zone}.`,
    ),
    overdue > 0 &&
      h(
        "p",
        { class: "waiting" },
        `${counted(overdue, "job is", "jobs are")} overdue, and will be released at once.`,
      ),
    conflicts > 0 &&
      h(
        "p",
        { class: "failed" },
        `${counted(conflicts, "row has", "rows have")} the id of another job. Change the sheet, and choose it again.`,
      ),
    warnings.length > 0 &&
      h(
        "ul",
        { class: "waiting scrolling" },
        warnings.map((warning) => h("li", null, warning)),
      ),
    h(Table, {
      columns: ["Row", "Route", "Release", "Deadline"],
      rows: ordered.slice(0, desk.rowsOf("sheet")).map(rowOf),
      empty: "The sheet has no jobs.",
    }),
    moreButton(desk, "sheet", rows.length),
  ];
}

/**
 * @param {SheetRow} row
 * @returns {Row}
 */
function rowOf({ line, id, outcome, stops, agent, priority, releaseAt, deadlineAt, overdue }) {
  const terms = [agent && `by ${agent}`, priority && `priority ${priority}`].filter(Boolean);
  return [
    line,
    [
      h("div", null, [`Line ${line}`, id].filter(Boolean).join(": ")),
      h("div", { class: outcome === "conflict" ? "failed" : "idle" }, OUTCOMES[outcome]),
    ],
    [h("div", null, stops.map(placeOf).join(" → ")), h("div", { class: "idle" }, terms.join(", "))],
    overdue && outcome === "new"
      ? h("span", { class: "waiting" }, "at once: its time has passed")
      : fullDate(releaseAt),
    fullDate(deadlineAt),
  ];
}
