/** @import { Lane } from "../../common/formats.js" */
/** @import { Row } from "../../desk/table.js" */
/** @import { LivePage } from "../page.js" */
import { Congestion } from "../../desk/congestion.js";
import { Table } from "../../desk/table.js";
import { h } from "../../lib/preact.js";
import { laneName } from "../actions.js";
import { ORDERS } from "../orders.js";
import { OrderForm } from "./forms.js";

/** @param {{ page: LivePage }} props */
export function TrafficPanel({ page }) {
  const { desk, state, lists, actions, map, charts } = page;
  return [
    state.mayChange && [
      h("h3", null, ORDERS.close.name),
      h(OrderForm, {
        page,
        order: page.laneOrder,
        button: "Close the lane",
        failure: "Closing the lane failed",
        send: (source, target) => actions.close({ source, target }),
      }),
    ],
    h(ClosedLanes, { page }),
    map && h(Congestion, { desk, view: map.view, waits: lists.congestion, period: "lately" }),
    h("div", { ref: charts.mount }),
  ];
}

/**
 * A lane that is closed both ways is listed once.
 * @param {{ page: LivePage }} props
 */
function ClosedLanes({ page: { state, actions } }) {
  /** @type {Map<string, Lane>} */
  const lanes = new Map();
  for (const lane of state.closed) {
    if (lanes.has(JSON.stringify([lane.target, lane.source]))) continue;
    lanes.set(JSON.stringify([lane.source, lane.target]), lane);
  }
  const reopen = (/** @type {Lane} */ lane) =>
    h(
      "button",
      { "aria-label": `Reopen ${laneName(lane)}`, onClick: () => actions.reopen(lane) },
      "Reopen",
    );
  /** @type {Row[]} */
  const rows = [...lanes].map(([key, lane]) => [
    key,
    laneName(lane),
    state.mayChange && reopen(lane),
  ]);
  return h(Table, {
    columns: ["Closed lanes", "Action"],
    rows,
    whenGone: ([name]) => [
      name,
      state.mayChange ? h("button", { disabled: true }, "Is open") : "is open",
    ],
    empty: "No lane is closed.",
  });
}
