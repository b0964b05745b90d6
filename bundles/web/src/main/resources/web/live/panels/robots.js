/** @import { LivePage } from "../page.js" */
import { RobotDetail, RobotList } from "../../desk/robots.js";
import { h } from "../../lib/preact.js";

/** @param {{ page: LivePage }} props */
export function RobotsPanel({ page: { desk, state, lists, actions, fleet } }) {
  const { robots } = lists;
  const robot = robots.find(({ name }) => name === desk.robot);
  if (!robot) return h(RobotList, { desk, robots });
  const labels = ["Pause", "Resume", ...(fleet.byPrecedence ? ["Stop", "Done", "Free"] : [])];
  const buttons = labels.map((label) =>
    h(
      "button",
      {
        "aria-label": `${label} ${robot.name}`,
        disabled: ["Done", "Free"].includes(label) && robot.state !== "halted",
        onClick: () => actions.command(robot.name, label.toLowerCase()),
      },
      label,
    ),
  );
  return h(
    RobotDetail,
    { desk, robot, robots },
    state.mayChange && h("div", { class: "row" }, buttons),
  );
}
