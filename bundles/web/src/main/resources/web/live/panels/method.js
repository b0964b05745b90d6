/** @import { PlanningMethod } from "../service/replies.js" */
import { h } from "../../lib/preact.js";

/**
 * Says which method plans the fleet and why, and opens to list what is off at this site. It keeps
 * to one line while it is closed, so that the map does not jump when the reason changes.
 * @param {{ method: PlanningMethod }} props
 */
export function Method({ method: { name, reason, limits } }) {
  const count = `${limits.length} ${limits.length === 1 ? "feature is" : "features are"} off`;
  const items = limits.map((limit) =>
    h("li", null, h("b", null, limit.feature), `: ${limit.reason}`),
  );
  return h(
    "details",
    { id: "method" },
    h(
      "summary",
      null,
      "Planning: ",
      name ? h("b", null, name) : "nothing yet",
      limits.length > 0 && ` · ${count}`,
      reason && ` · ${reason}`,
    ),
    h(
      "ul",
      { class: "scrolling", tabIndex: 0, "aria-label": "What is off" },
      limits.length > 0 ? items : h("li", null, "Nothing is off at this site."),
    ),
  );
}
