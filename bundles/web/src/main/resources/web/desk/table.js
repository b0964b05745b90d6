/** @import { ComponentChildren } from "preact" */
import { Component, h } from "../lib/preact.js";
import { hint } from "./controls.js";

/** @typedef {[key: string | number, ...cells: ComponentChildren[]]} Row */

/**
 * @typedef {object} TableProps
 * @property {string[]} columns
 * @property {Row[]} rows
 * @property {string} empty what to say if there are no rows
 * @property {boolean} [newestFirst] new rows do not belong at the end, so the heading counts them
 * @property {(cells: ComponentChildren[]) => ComponentChildren[]} [whenGone] rewrites a row that has gone
 */

/**
 * A list whose rows keep their places while the pointer or the keyboard's focus is in it, so that a
 * click lands where it was aimed. The rows' content stays up to date. New rows are added at the
 * end, and those that have gone are dimmed.
 * @extends {Component<TableProps>}
 */
export class Table extends Component {
  /** @type {Row[]} */
  #shown = [];
  #hasPointer = false;

  #handlers = {
    // A list that appears under a resting pointer is not being aimed at, so entering is not enough.
    onPointerMove: () => {
      this.#hasPointer = true;
    },
    onPointerLeave: () => {
      this.#hasPointer = false;
      this.forceUpdate();
    },
  };

  render() {
    const { columns, rows, empty, newestFirst = false, whenGone } = this.props;
    const latest = new Map(rows.map((row) => [row[0], row]));
    // A click leaves the focus on its button too, but that focus is not visible.
    const hasFocus = this.base instanceof Element && this.base.querySelector(":focus-visible");
    const held = this.#hasPointer || hasFocus ? this.#shown : null;
    const placed = new Set(held?.map(([key]) => key));
    const added = held ? rows.filter(([key]) => !placed.has(key)) : [];
    this.#shown = held
      ? [...held.map((row) => latest.get(row[0]) ?? row), ...(newestFirst ? [] : added)]
      : rows;
    if (this.#shown.length === 0) return hint(empty);
    const news = newestFirst && added.length > 0 && h("b", null, ` +${added.length} new`);
    const headings = columns.map((column, index) =>
      h("th", { scope: "col" }, column, index === 0 && news),
    );
    const lines = this.#shown.map(([key, ...cells]) => {
      const isGone = !latest.has(key);
      const contents = isGone && whenGone ? whenGone(cells) : cells;
      return h(
        "tr",
        { key, class: isGone ? "gone" : "" },
        contents.map((cell) => h("td", null, cell)),
      );
    });
    return h(
      "table",
      this.#handlers,
      h("thead", null, h("tr", null, headings)),
      h("tbody", null, lines),
    );
  }
}
