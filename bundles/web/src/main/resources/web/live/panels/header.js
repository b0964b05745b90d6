/** @import { LivePage } from "../page.js" */
/** @import { Status } from "../service/replies.js" */
import { h } from "../../lib/preact.js";
import { Method } from "./method.js";

/**
 * Stop is offered even while nothing can be read, since the service may still take it.
 * @param {{ page: LivePage }} props
 */
export function Header({ page: { state, actions } }) {
  const { status, fault } = state;
  const isCutOff =
    !state.connected && !state.requests.needsToken && (status !== null || fault !== "");
  if (!status && !isCutOff) return null;
  const resumes = Boolean(status?.stopped) && !isCutOff;
  const mayStop = state.mayChange !== false;
  return [
    status && h("output", { "aria-live": "off" }, summaryOf(status)),
    status?.paused && h("strong", null, "Planning is paused"),
    status?.stopped && h("strong", { class: "failed" }, "The fleet is stopped"),
    isCutOff &&
      h(
        "strong",
        { class: "failed", role: "alert" },
        `Connection lost${fault && `: ${fault}`}. Trying again. What you see is out of date.`,
      ),
    h(
      "span",
      { class: "hint stop" },
      mayStop
        ? "This is no emergency stop: robots finish the moves that they were given."
        : "View only",
    ),
    mayStop &&
      h(
        "button",
        {
          key: resumes,
          class: resumes ? "" : "danger urgent",
          onClick: () => actions.setStopped(!resumes),
        },
        resumes ? "Resume the fleet" : "Stop the fleet",
      ),
    status && h(Method, { method: status.method }),
  ];
}

/** @param {Status} status */
function summaryOf({ time, agents, completed, underWay, waiting, blocked }) {
  return [
    `${time.toFixed(0)} s`,
    `${agents} robots`,
    `${completed} completed`,
    `${underWay} under way`,
    `${waiting} waiting`,
    `${blocked} blocked`,
  ].join(" · ");
}
