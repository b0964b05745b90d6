/**
 * A list whose rows keep their places while the pointer or the keyboard's focus is in it, so that a click lands where
 * it was aimed. The rows' content stays up to date. New rows are added at the end, and those that have gone are dimmed.
 *
 * Each of `rows` is `[key, ...cells]`. `whenGone` may rewrite the cells of a row that has gone. A list that is
 * `newestFirst` counts its new rows in its heading, since they do not belong at the end.
 */
class Table extends preact.Component {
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

  render({ columns, rows, empty, newestFirst = false, whenGone = (cells) => cells }) {
    const latest = new Map(rows.map((row) => [row[0], row]));
    // A click leaves the focus on its button too, but that focus is not visible.
    const held = this.#hasPointer || this.base?.querySelector(":focus-visible") ? this.#shown : null;
    const placed = new Set(held?.map(([key]) => key));
    const added = held ? rows.filter(([key]) => !placed.has(key)) : [];
    this.#shown = held ? [...held.map((row) => latest.get(row[0]) ?? row), ...(newestFirst ? [] : added)] : rows;
    if (this.#shown.length === 0) return h("p", { class: "hint" }, empty);
    const heading = (column, index) => h("th", { scope: "col" }, column, newestFirst && index === 0 && added.length > 0 && h("b", null, ` +${added.length} new`));
    const line = ([key, ...cells]) => h("tr", { key, class: latest.has(key) ? "" : "gone" }, (latest.has(key) ? cells : whenGone(cells)).map((cell) => h("td", null, cell)));
    return h("table", this.#handlers, h("thead", null, h("tr", null, columns.map(heading))), h("tbody", null, this.#shown.map(line)));
  }
}
