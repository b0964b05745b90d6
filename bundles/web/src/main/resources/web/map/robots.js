/** @import { PlacedRobot, RobotGroup, Surface } from "./types.js" */
import { drawCross } from "./marks.js";

/**
 * Draws robots at their true size, in the colour and shape of their group.
 * @param {Surface} surface
 * @param {PlacedRobot[]} robots
 * @param {RobotGroup} group
 */
export function drawRobots(surface, robots, group) {
  const { pen, roadmap, viewport, colour } = surface;
  const discs = robots
    .filter(({ position }) => viewport.shows(position))
    .map((robot) => {
      const [x, y] = viewport.toScreen(robot.position);
      return {
        robot,
        x,
        y,
        size: Math.max(1.5, roadmap.typeNamed(robot.type).radius * viewport.scale),
      };
    });
  pen.fillStyle = colour(group);
  pen.strokeStyle = colour(group);
  pen.lineWidth = 2;
  pen.beginPath();
  for (const { x, y, size } of discs) {
    pen.moveTo(x + size, y);
    pen.arc(x, y, size, 0, 2 * Math.PI);
  }
  if (group === "idle") pen.stroke();
  else pen.fill();
  pen.fillStyle = colour("paper");
  pen.strokeStyle = colour("paper");
  for (const { x, y, size } of discs) {
    if (group === "loaded") pen.fillRect(x - 0.4 * size, y - 0.4 * size, 0.8 * size, 0.8 * size);
    if (group === "blocked") drawCross(pen, [x, y], 0.5 * size);
  }
  for (const disc of discs.filter(({ size }) => size >= 4)) drawCondition(surface, disc);
}

/**
 * A tick shows which way a robot faces, and a bar under it how full its battery is.
 * @param {Surface} surface
 * @param {{ robot: PlacedRobot, x: number, y: number, size: number }} disc
 */
function drawCondition({ pen, roadmap, colour }, { robot, x, y, size }) {
  const { heading, charge } = robot;
  const { turnSpeed, battery } = roadmap.typeNamed(robot.type);
  if (turnSpeed && heading != null) {
    pen.strokeStyle = colour("ink");
    pen.lineWidth = 2;
    pen.beginPath();
    for (const reach of [0.7 * size, size + 3]) {
      pen.lineTo(x + reach * Math.cos(heading), y - reach * Math.sin(heading));
    }
    pen.stroke();
  }
  if (battery && charge != null) {
    const width = Math.max(16, 2 * size);
    pen.strokeStyle = colour("faint");
    pen.lineWidth = 1;
    pen.fillStyle = colour(charge < 0.2 ? "blocked" : "loaded");
    pen.fillRect(x - width / 2, y + size + 4, width * charge, 4);
    pen.strokeRect(x - width / 2, y + size + 4, width, 4);
  }
}
