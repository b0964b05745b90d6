/** @import { Cell, Section } from "./types.js" */
import { add } from "../common/dom.js";

/**
 * A long table starts folded.
 * @param {HTMLElement} parent
 * @param {Section} section
 */
export function addTable(parent, { columns, rows }) {
  const details = add(parent, "details", { open: rows.length <= 20 });
  add(details, "summary", { textContent: "Table" });
  const table = add(details, "table");
  const head = add(table, "tr");
  for (const column of columns) add(head, "th", { textContent: column });
  for (const row of rows) {
    const line = add(table, "tr");
    for (const cell of row) add(line, "td", { textContent: textOf(cell) });
  }
}

/** @param {Cell} cell */
function textOf(cell) {
  const isFraction = typeof cell === "number" && !Number.isInteger(cell);
  return `${isFraction ? Number(cell.toPrecision(4)) : (cell ?? "")}`;
}
